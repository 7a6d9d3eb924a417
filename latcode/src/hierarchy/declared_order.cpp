#include "hierarchy/declared_order.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode {
namespace {

/// Here types are numbered in the order of their declaration, from 0 for the root.
class LinkGraph {
 public:
  explicit LinkGraph(const detail::Declarations& declarations) {
    for (const auto& type : declarations.types) {
      if (numbers_.try_emplace(type.name, static_cast<std::uint32_t>(names_.size())).second) {
        names_.push_back(type.name);
        locations_.push_back(&type.location);
      }
    }
    up_.resize(names_.size());
    down_.resize(names_.size());
    for (const auto& link : declarations.links) {
      const auto child = resolve(link.child, link.location);
      const auto parent = resolve(link.parent, link.location);
      if (child && parent) connect(*child, *parent, &link.location);
    }
    for (std::uint32_t type = 1; type < names_.size(); ++type) {
      if (up_[type].empty()) connect(type, 0, locations_[type]);
    }
  }

  DeclaredOrder order(const textio::WarningHandler& on_warning) {
    number_in_postorder();
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    DeclaredOrder order(names_.size());
    for (const std::uint32_t type : postorder_) {
      order[position_[type]] = {.name = names_[type], .extent = extent_of(type, order)};
    }
    for (std::uint32_t type = 0; type < names_.size(); ++type) keep_immediate_links(type, order, on_warning);
    return order;
  }

 private:
  struct Edge {
    std::uint32_t type;
    const textio::Location* location;
  };
  struct Visit {
    std::uint32_t type;
    std::size_t next_child = 0;
  };
  static constexpr std::uint32_t unseen = UINT32_MAX;
  static constexpr std::uint32_t on_path = UINT32_MAX - 1;
  /// A suggestion looks at every name, and a cycle may be as long as the hierarchy.
  static constexpr std::size_t most_detailed_errors = 50;

  std::optional<std::uint32_t> resolve(const std::string& name, const textio::Location& location) {
    if (const auto found = numbers_.find(name); found != numbers_.end()) return found->second;
    std::string mend = errors_.size() < most_detailed_errors ? textio::suggestion(name, names_) : "";
    if (mend.empty()) mend = "; define it, or load the file that does";
    errors_.push_back({location, "the type '" + name + "' is not defined" + mend});
    return std::nullopt;
  }

  void connect(std::uint32_t child, std::uint32_t parent, const textio::Location* location) {
    if (std::ranges::find(up_[child], parent, &Edge::type) != up_[child].end()) return;
    up_[child].push_back({parent, location});
    down_[parent].push_back({child, location});
  }

  void number_in_postorder() {
    position_.assign(names_.size(), unseen);
    // Only a cycle can be out of the root's reach.
    for (std::uint32_t start = 0; start < names_.size(); ++start) {
      if (position_[start] == unseen) descend_from(start);
    }
  }

  void descend_from(std::uint32_t start) {
    std::vector<Visit> path{{start}};
    position_[start] = on_path;
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next_child == down_[visit.type].size()) {
        position_[visit.type] = static_cast<std::uint32_t>(postorder_.size());
        postorder_.push_back(visit.type);
        path.pop_back();
        continue;
      }
      const Edge child = down_[visit.type][visit.next_child++];
      if (position_[child.type] == on_path) report_cycle(path, child);
      if (position_[child.type] == unseen) {
        position_[child.type] = on_path;
        path.push_back({child.type});
      }
    }
  }

  void report_cycle(std::span<const Visit> path, Edge closing) {
    if (++cycles_ > most_detailed_errors) return;
    std::string cycle = names_[closing.type];
    for (std::size_t step = path.size(); step-- > 0;) {
      cycle += " := " + names_[path[step].type];
      if (path[step].type == closing.type) break;
    }
    errors_.push_back({*closing.location, "the supertypes form a cycle, " + cycle + "; remove one link"});
  }

  [[nodiscard]] Extent extent_of(std::uint32_t type, const DeclaredOrder& order) const {
    std::vector<Extent::Run> runs{{position_[type], position_[type] + 1}};
    for (const Edge child : down_[type]) {
      const auto& more = order[position_[child.type]].extent.runs();
      runs.insert(runs.end(), more.begin(), more.end());
    }
    return Extent(std::move(runs));
  }

  void keep_immediate_links(std::uint32_t type, DeclaredOrder& order,
                            const textio::WarningHandler& on_warning) const {
    for (const Edge parent : up_[type]) {
      DeclaredType& above = order[position_[parent.type]];
      const auto between = std::ranges::find_if(up_[type], [&](Edge other) {
        return other.type != parent.type && above.extent.contains(position_[other.type]);
      });
      if (between == up_[type].end()) {
        above.children.push_back(position_[type]);
        order[position_[type]].parents.push_back(position_[parent.type]);
      } else {
        textio::warn(on_warning, *parent.location,
                     "the link from '" + names_[type] + "' to '" + above.name + "' is redundant, as '" +
                         names_[between->type] + "' implies it; it can be removed");
      }
    }
  }

  std::unordered_map<std::string_view, std::uint32_t> numbers_;
  std::vector<std::string> names_;
  std::vector<const textio::Location*> locations_;
  std::vector<std::vector<Edge>> up_;
  std::vector<std::vector<Edge>> down_;
  std::vector<std::uint32_t> postorder_;
  std::vector<std::uint32_t> position_;
  std::vector<textio::Diagnostic> errors_;
  std::size_t cycles_ = 0;
};

}  // namespace

DeclaredOrder order_declarations(const detail::Declarations& declarations,
                                 const textio::WarningHandler& on_warning) {
  return LinkGraph(declarations).order(on_warning);
}

}  // namespace lingcp::latcode
