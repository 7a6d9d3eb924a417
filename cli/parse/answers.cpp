#include <algorithm>

#include <fmt/core.h>

#include <lingcp/dependency/generation.hpp>
#include <lingcp/dependency/suite.hpp>

#include "parse/json.hpp"
#include "parse/request.hpp"

namespace lingcp::cli {
namespace {

using dependency::Explanation;
using dependency::Tree;

std::vector<Explanation> reasons_for(const ParseRequest& request, const dependency::Problem& problem) {
  return request.explains ? explain(problem, request.options) : std::vector<Explanation>{};
}

std::string reasons_as_text(const ParseRequest& request, const std::vector<Explanation>& reasons) {
  std::string text;
  std::string tree;
  for (const Explanation& reason : reasons) {
    text += fmt::format("  {}{}\n", text.empty() ? "" : "or: ", reason.message);
    if (reason.reordered) tree = '\n' + to_text(*reason.reordered, request.detail);
  }
  return text + tree;
}

std::string heading_of(const SentenceItem& item) {
  return fmt::format("{}{}\n", item.number == 1 ? "" : "\n", item.text);
}

/// The trees of one item, in any format: its parses, or a parse for each of its orders.
class TreeListing {
 public:
  enum class Of { parses, orders };

  TreeListing(ItemOutput& output, const ParseRequest& request, const SentenceItem& item,
              dependency::Problem problem, Of kind)
      : output_(output),
        request_(request),
        item_(item),
        problem_(std::move(problem)),
        lists_orders_(kind == Of::orders),
        trees_(lists_orders_ ? solve(dependency::WordBag{problem_}, request.options)
                             : solve(problem_, request.options)) {}

  void print() && {
    switch (request_.format) {
      case ParseFormat::text:
        print_text();
        break;
      case ParseFormat::json:
        print_json();
        break;
      case ParseFormat::conllu:
        print_conllu();
        break;
      case ParseFormat::svg:
        draw();
        break;
    }
    if (const auto fault = interruption()) output_.report({item_.location, *fault});
  }

 private:
  void print_text() {
    output_.print(heading_of(item_));
    for (const Tree& tree : trees_) {
      output_.print(lists_orders_ ? fmt::format("{}{}\n", count() == 1 ? "\n" : "", tree.text)
                                  : '\n' + to_text(tree, request_.detail));
    }
    std::string summary = fmt::format("{} {}{}", count(), noun(), count() == 1 ? "" : "s");
    if (trees_.outcome() == Outcome::solution_limit) {
      summary += " shown; --all lists any others";
    } else if (!trees_.exhausted()) {
      summary += fmt::format(" before the search was cut short ({})", to_string(trees_.outcome()));
    }
    output_.print(
        fmt::format("{}{}\n{}", count() == 0 ? "" : "\n", summary, reasons_as_text(request_, reasons())));
  }

  void print_json() {
    JsonWriter json = begin_sentence(item_.number);
    json.key(lists_orders_ ? "orders" : "parses").begin_array();
    for (const Tree& tree : trees_) {
      if (lists_orders_) {
        json.string(tree.text);
      } else {
        write_tree(json, tree);
      }
      output_.print(json.take());
    }
    json.end_array().key("exhausted").boolean(trees_.exhausted());
    if (const auto fault = interruption()) json.key("error").string(*fault);
    const Statistics statistics = trees_.statistics();
    write_problems(json, reasons());
    output_.print(json.statistics(statistics).end_object().take() + '\n');
  }

  void print_conllu() {
    for (const Tree& tree : trees_)
      output_.print(to_conllu(tree, fmt::format("{}-{}", item_.number, count())));
    warn_of_missing_trees();
  }

  void draw() {
    std::vector<Tree> all;
    for (const Tree& tree : trees_) all.push_back(tree);
    request_.draw(item_.number, std::move(all));
    warn_of_missing_trees();
  }

  /// For the formats that hold trees alone.
  void warn_of_missing_trees() {
    std::string message;
    if (has_none()) message = fmt::format("no {}", noun());
    if (trees_.outcome() == Outcome::solution_limit && count() > 1)
      message = fmt::format("only the first {} {}s are written; --all lists any others", count(), noun());
    if (const auto found = reasons(); !found.empty()) message += ": " + found.front().message;
    if (!message.empty()) output_.report({item_.location, message, textio::Severity::warning});
  }

  /// The fault of a search that ended neither by itself nor at the number of trees asked for.
  [[nodiscard]] std::optional<std::string> interruption() const {
    if (trees_.exhausted() || trees_.outcome() == Outcome::solution_limit) return std::nullopt;
    return fmt::format("the search was cut short ({}), so {}s may be missing", to_string(trees_.outcome()),
                       noun());
  }

  [[nodiscard]] std::vector<Explanation> reasons() const {
    return has_none() ? reasons_for(request_, problem_) : std::vector<Explanation>{};
  }
  [[nodiscard]] bool has_none() const { return count() == 0 && trees_.exhausted(); }
  [[nodiscard]] std::uint64_t count() const { return trees_.statistics().solutions; }
  [[nodiscard]] std::string_view noun() const { return lists_orders_ ? "order" : "parse"; }

  ItemOutput& output_;
  const ParseRequest& request_;
  const SentenceItem& item_;
  dependency::Problem problem_;
  bool lists_orders_;
  Solutions<Tree> trees_;
};

std::string domains_as_text(const std::vector<dependency::WordDomain>& words) {
  const auto settled =
      std::count_if(words.begin(), words.end(), [](const auto& word) { return word.edges.size() == 1; });
  return fmt::format("\n{}\npropagation settles {} of {} edges\n", to_text(words), settled, words.size());
}

}  // namespace

void answer_with_parses(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                        const SentenceItem& item) {
  TreeListing(output, request, item, grammar.problem(item.text, item.location), TreeListing::Of::parses)
      .print();
}

void answer_with_orders(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                        const SentenceItem& item) {
  TreeListing(output, request, item, grammar.problem(item.text, item.location), TreeListing::Of::orders)
      .print();
}

void answer_with_domains(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                         const SentenceItem& item) {
  const dependency::Problem problem = grammar.problem(item.text, item.location);
  const auto words = propagate(problem);
  const std::vector<Explanation> reasons = words ? std::vector<Explanation>{} : reasons_for(request, problem);
  if (request.format == ParseFormat::text) {
    return output.print(heading_of(item) +
                        (words ? domains_as_text(*words)
                               : "propagation refutes the sentence\n" + reasons_as_text(request, reasons)));
  }
  JsonWriter json = begin_sentence(item.number);
  json.key("refuted").boolean(!words).key("words").begin_array();
  if (words) {
    for (const dependency::WordDomain& word : *words) write_domain(json, word);
  }
  write_problems(json.end_array(), reasons);
  output.print(json.end_object().take() + '\n');
}

bool answer_with_verdict(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                         const SentenceItem& item) {
  const auto judgement = dependency::read_judgement(item.text, item.location);
  if (!judgement) return true;
  const auto difference = disagreement(grammar, *judgement, request.options);
  const auto reasons =
      difference ? reasons_for(request, grammar.problem(judgement->sentence)) : std::vector<Explanation>{};
  if (request.format == ParseFormat::json) {
    JsonWriter json = begin_sentence(item.number);
    json.key("sentence").string(judgement->sentence).key("passed").boolean(!difference);
    if (difference) json.key("difference").string(*difference);
    write_problems(json, reasons);
    output.print(json.end_object().take() + '\n');
  } else if (difference) {
    output.print(fmt::format("{}: \"{}\": {}\n{}", to_string(item.location), judgement->sentence, *difference,
                             reasons_as_text(request, reasons)));
  }
  return !difference;
}

}  // namespace lingcp::cli
