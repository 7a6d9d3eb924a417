// The trees of one item, in any format: its parses, its best trees, or a parse for each of its orders.

#include <fmt/core.h>

#include <lingcp/dependency/generation.hpp>
#include <lingcp/dependency/notes.hpp>

#include "parse/json.hpp"
#include "parse/request.hpp"

namespace lingcp::cli {
namespace {

using dependency::RankedTree;
using dependency::Tree;

class TreeListing {
 public:
  enum class Of { parses, best_trees, orders };

  TreeListing(ItemOutput& output, const ParseRequest& request, const SentenceItem& item,
              dependency::Problem problem, Of kind)
      : output_(output), request_(request), item_(item), problem_(std::move(problem)), kind_(kind) {
    if (kind == Of::best_trees) {
      best_ = solve(best_trees_of(request, problem_, item), request.options);
    } else {
      trees_ = kind == Of::orders ? solve(dependency::WordBag{problem_}, request.options)
                                  : solve(problem_, request.options);
    }
  }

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
  /// Also sets `ranked_`.
  const Tree* next() {
    if (kind_ != Of::best_trees) return trees_.next();
    ranked_ = best_.next();
    has_unproved_ = has_unproved_ || (ranked_ != nullptr && !ranked_->is_proved);
    return ranked_ != nullptr ? &ranked_->tree : nullptr;
  }

  void print_text() {
    output_.print(heading_of(item_));
    while (const Tree* tree = next()) {
      output_.print(kind_ == Of::orders ? fmt::format("{}{}\n", count() == 1 ? "\n" : "", tree->text)
                                        : '\n' + to_text(*tree, request_.detail));
      if (ranked_ == nullptr) continue;
      output_.print(fmt::format("rank {}, score {}, {}\n", count(), rounded_score(ranked_->score),
                                ranked_->is_proved ? "proved" : "not proved"));
      for (const dependency::Violation& violation : ranked_->violations)
        output_.print(fmt::format("  violation: {}\n", violation.message));
    }
    if (kind_ == Of::best_trees && count() > 0) return;
    std::string summary = fmt::format("{} {}{}", count(), noun(), count() == 1 ? "" : "s");
    if (outcome() == Outcome::solution_limit) {
      summary += " shown; --all lists any others";
    } else if (outcome() != Outcome::exhausted) {
      summary += fmt::format(" before the search was cut short ({})", to_string(outcome()));
    }
    output_.print(
        fmt::format("{}{}\n{}", count() == 0 ? "" : "\n", summary, reasons_as_text(request_, reasons())));
  }

  void print_json() {
    JsonWriter json = begin_sentence(item_);
    json.key(kind_ == Of::orders ? "orders" : "parses").begin_array();
    while (const Tree* tree = next()) {
      if (kind_ == Of::orders) {
        json.string(tree->text);
      } else {
        write_tree(json, *tree, ranked_);
      }
      output_.print(json.take());
    }
    json.end_array().key("exhausted").boolean(outcome() == Outcome::exhausted);
    if (const auto fault = interruption()) json.key("error").string(*fault);
    write_problems(json, reasons());
    write_statistics(json, statistics());
    output_.print(json.end_object().take() + '\n');
  }

  void print_conllu() {
    while (const Tree* tree = next()) {
      std::vector<std::string> notes;
      if (ranked_ != nullptr) {
        notes = {fmt::format("rank = {}", count()), fmt::format("score = {}", rounded_score(ranked_->score)),
                 ranked_->is_proved ? "proved = yes" : "proved = no"};
        for (const dependency::Violation& violation : ranked_->violations)
          notes.push_back("violation = " + violation.message);
      }
      if (item_.tagged) {
        output_.print(to_conllu(*item_.tagged, tree, notes, {request_.keep, count()}));
      } else {
        output_.print(dependency::to_conllu_comments(notes));
        output_.print(to_conllu(*tree, fmt::format("{}-{}", item_.number, count())));
      }
    }
    const std::string shortfall = warn_of_missing_trees();
    if (item_.tagged && count() == 0)
      output_.print(without_tree(request_, *item_.tagged, interruption().value_or(shortfall)));
  }

  void draw() {
    std::vector<Tree> all;
    while (const Tree* tree = next()) all.push_back(*tree);
    request_.draw(item_.number, std::move(all));
    warn_of_missing_trees();
  }

  /// For the formats that hold trees alone. Returns the warning.
  std::string warn_of_missing_trees() {
    std::string message;
    if (has_none()) message = fmt::format("no {}", noun());
    if (kind_ != Of::best_trees && outcome() == Outcome::solution_limit && count() > 1)
      message = fmt::format("only the first {} {}s are written; --all lists any others", count(), noun());
    if (const auto found = reasons(); !found.empty()) message += ": " + found.front().message;
    if (has_none() && request_.ranks == dependency::Constraints::hard)
      message += "; --constraints soft gives the nearest tree";
    if (!message.empty()) output_.report({item_.location, message, textio::Severity::warning});
    return message;
  }

  /// The fault of a search that ended neither by itself nor at the number of trees asked for.
  [[nodiscard]] std::optional<std::string> interruption() const {
    if (has_unproved_) return "the search was cut short by a limit, so a better tree may be missing";
    if (outcome() == Outcome::exhausted || outcome() == Outcome::solution_limit) return std::nullopt;
    return fmt::format("the search was cut short ({}), so {}s may be missing", to_string(outcome()), noun());
  }

  [[nodiscard]] std::vector<dependency::Explanation> reasons() const {
    return has_none() ? reasons_for(request_, problem_) : std::vector<dependency::Explanation>{};
  }
  [[nodiscard]] Outcome outcome() const {
    return kind_ == Of::best_trees ? best_.outcome() : trees_.outcome();
  }
  [[nodiscard]] Statistics statistics() const {
    return kind_ == Of::best_trees ? best_.statistics() : trees_.statistics();
  }
  [[nodiscard]] bool has_none() const { return count() == 0 && outcome() == Outcome::exhausted; }
  [[nodiscard]] std::uint64_t count() const { return statistics().solutions; }
  [[nodiscard]] std::string_view noun() const { return kind_ == Of::orders ? "order" : "parse"; }

  ItemOutput& output_;
  const ParseRequest& request_;
  const SentenceItem& item_;
  dependency::Problem problem_;
  Of kind_;
  Solutions<Tree> trees_;
  Solutions<RankedTree> best_;
  const RankedTree* ranked_ = nullptr;
  bool has_unproved_ = false;
};

}  // namespace

void answer_with_parses(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                        const SentenceItem& item) {
  TreeListing(output, request, item, problem_of(output, request, grammar, item),
              request.ranks ? TreeListing::Of::best_trees : TreeListing::Of::parses)
      .print();
}

void answer_with_orders(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                        const SentenceItem& item) {
  TreeListing(output, request, item, problem_of(output, request, grammar, item), TreeListing::Of::orders)
      .print();
}

}  // namespace lingcp::cli
