#include <stdexcept>

#include <lingcp/cp/record_selection.hpp>

#include "bits/bit_space.hpp"
#include "model_data.hpp"

namespace lingcp::cp {
namespace {

class RecordSelection final : public BitPropagator {
 public:
  RecordSelection(std::shared_ptr<const RecordType> type, RecordVar record, IntVar selector)
      : type_(std::move(type)), record_(record), selector_(selector) {}

  Result propagate(BitDomains& domains) const override {
    const std::span<const RecordDomain> options = domains.options(record_);
    SmallDomain live = domains[selector_];
    RecordDomain in_any{};
    for (std::size_t option = 0; option < options.size(); ++option) {
      RecordDomain values{};
      if (live.contains(option)) {
        values = options[option] & domains[record_];
        if (!type_->is_possible(values)) {
          values = {};
          live.erase(option);
        }
      } else if (options[option] == values) {
        continue;
      }
      domains.keep(record_, option, values);
      in_any |= values;
    }
    domains.keep(selector_, live);
    detail::space_of(domains).keep(record_, in_any);
    return Result::at_fixpoint;
  }
  [[nodiscard]] std::string_view kind() const override { return "selection"; }
  [[nodiscard]] bool is_cheap() const override { return true; }

 private:
  std::shared_ptr<const RecordType> type_;
  RecordVar record_;
  IntVar selector_;
};

}  // namespace

RecordVar select_record(Model& model, std::shared_ptr<const RecordType> type,
                        std::vector<RecordDomain> options, IntVar selector) {
  if (!type || options.empty()) throw std::invalid_argument("a selection needs a type and an option");
  if (options.size() > SmallDomain::capacity) throw std::length_error("a selection has at most 256 records");
  detail::ModelData& data = detail::edit(model);
  if (selector.index() >= data.ints.size()) throw std::out_of_range("a variable was not made by this model");
  const IntVar first_field(static_cast<std::uint32_t>(data.ints.size()));
  const RecordVar record(static_cast<std::uint32_t>(data.records.size()), first_field,
                         static_cast<std::uint32_t>(type->fields().size()));
  for (RecordDomain& option : options) option &= type->anything();
  BitScope scope{.ints = {{selector, static_cast<std::uint32_t>(options.size())}, first_field},
                 .records = {record}};
  data.ints.resize(data.ints.size() + type->fields().size());
  data.records.push_back({type, std::move(options), first_field});
  model.post(
      propagated_by(std::make_shared<RecordSelection>(std::move(type), record, selector), std::move(scope)));
  return record;
}

}  // namespace lingcp::cp
