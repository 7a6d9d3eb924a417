#include "hierarchy/hierarchy_data.hpp"

namespace lingcp::latcode {

std::size_t Hierarchy::size() const { return data_->types.size(); }
std::size_t Hierarchy::declared_count() const { return data_->declared_count; }
bool Hierarchy::is_declared(TypeId type) const { return data_->at(type).is_declared; }
const std::string& Hierarchy::name(TypeId type) const { return data_->at(type).name; }
std::span<const TypeId> Hierarchy::parents(TypeId type) const { return data_->at(type).parents; }
std::span<const TypeId> Hierarchy::children(TypeId type) const { return data_->at(type).children; }

std::optional<TypeId> Hierarchy::find(std::string_view name) const {
  const auto found = data_->by_name.find(name);
  return found == data_->by_name.end() ? std::nullopt : std::optional(found->second);
}

bool Hierarchy::subsumes(TypeId general, TypeId specific) const {
  return data_->at(general).extent->includes(*data_->at(specific).extent);
}

std::optional<TypeId> Hierarchy::join(TypeId left, TypeId right) const {
  const Extent common = data_->at(left).extent->intersection(*data_->at(right).extent);
  return common.size() == 0 ? std::nullopt : std::optional(data_->by_extent.at(common));
}

HierarchyError::HierarchyError(std::vector<textio::Diagnostic> diagnostics)
    : Error(diagnostics.at(0).location, diagnostics.at(0).message), diagnostics_(std::move(diagnostics)) {}

}  // namespace lingcp::latcode
