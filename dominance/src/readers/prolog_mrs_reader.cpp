// The Prolog form of the LKB, Utool and PyDelphin:
// psoa(h0,e2,[rel('_rain_v_1',h1,[attrval('ARG0',e2)])],hcons([qeq(h0,h1)]),icons([]))

#include "readers/mrs_builder.hpp"
#include "readers/prolog_source.hpp"

namespace lingcp::dominance::detail {
namespace {

class PrologMrsSource final : public PrologSource {
 public:
  using PrologSource::PrologSource;

 private:
  bool looks_like_item() override { return scanner.accept("psoa") && scanner.accept('('); }

  void read(Item& item) override {
    builder_.reset();
    open("psoa");
    // PyDelphin's word for a missing top.
    if (!scanner.accept("None")) builder_.mrs.top = read_variable();
    comma();
    if (scanner.peek() != '[') {
      builder_.mrs.index = read_variable();
      comma();
    }
    read_list([this] { read_predication(); });
    while (accept(',')) read_constraints();
    close();
    item.content = builder_.take();
  }

  /// Most of a treebank is read here, and a call for each token would cost as much as the token.
  [[gnu::flatten]] void read_predication() {
    open("rel");
    Mrs::Predication& predication = builder_.mrs.predications.emplace_back();
    predication.predicate = read_atom("a predicate");
    comma();
    predication.label = read_variable();
    comma();
    predication.arguments.reserve(MrsBuilder::usual_arguments);
    read_list([&] { read_argument(predication.arguments.emplace_back()); });
    close();
  }

  void read_argument(Mrs::Argument& argument) {
    open("attrval");
    assign_upper_case(argument.role, read_atom("a role such as 'ARG0'"));
    comma();
    const bool is_quoted = is_at_quote();
    const std::string_view value = read_atom("a variable or a constant");
    if (is_quoted) {
      argument.value = std::string(value);
    } else {
      builder_.set_value(argument, value);
    }
    close();
  }

  void read_constraints() {
    if (scanner.peek() == 'i') {
      open("icons");
      read_list([this] { read_individual_constraint(); });
    } else {
      open("hcons");
      read_list([this] { read_handle_constraint(); });
    }
    close();
  }

  void read_handle_constraint() {
    const std::size_t start = scanner.offset();
    const auto kind = handle_constraint_kind(read_name());
    if (!kind) scanner.fail_at(start, "qeq, lheq or outscopes");
    const auto [high, low] = read_pair();
    builder_.mrs.handle_constraints.push_back({high, *kind, low});
  }

  void read_individual_constraint() {
    std::string relation(scanner.peek() == '\'' ? scanner.quoted() : read_atom("a relation such as topic"));
    const auto [left, right] = read_pair();
    builder_.mrs.individual_constraints.push_back({left, std::move(relation), right});
  }

  std::pair<VariableId, VariableId> read_pair() {
    scanner.expect('(', "after the relation");
    const VariableId first = read_variable();
    comma();
    const VariableId second = read_variable();
    close();
    return {first, second};
  }

  template <class ReadElement>
  void read_list(ReadElement read_element) {
    scanner.expect('[', "to open a list");
    if (accept(']')) return;
    do {
      read_element();
    } while (accept(','));
    if (!accept(']')) scanner.fail_expecting("',' or the ']' that closes the list");
  }

  VariableId read_variable() {
    const std::size_t start = scanner.offset();
    const std::string_view name = read_name();
    if (!is_variable_name(name)) scanner.fail_at(start, "a variable such as h1 or x3");
    return builder_.variable(name);
  }

  /// A comment may stand before or after the byte.
  bool accept(char byte) {
    if (!scanner.accept(byte)) {
      skip_comments();
      if (!scanner.accept(byte)) return false;
    }
    skip_comments();
    return true;
  }
  void open(std::string_view functor) {
    if (!scanner.accept(functor)) scanner.fail_expecting(functor);
    scanner.expect('(', "after the functor");
  }
  void comma() {
    if (!accept(',')) scanner.fail_expecting("',' and another argument");
  }
  void close() { scanner.expect(')', "to close the term"); }

  MrsBuilder builder_;
};

}  // namespace

std::unique_ptr<ItemSource> prolog_mrs_source(textio::TextStream stream) {
  return std::make_unique<PrologMrsSource>(std::move(stream));
}

}  // namespace lingcp::dominance::detail
