#include "scope/printer.hpp"

#include <array>

#include <fmt/core.h>

#include "support/json.hpp"

namespace lingcp::cli {
namespace {

using Failure = std::optional<textio::Diagnostic>;

struct Subject {
  const ScopeRequest& request;
  std::size_t number;
  const dominance::Item& item;
  ItemOutput& output;
};

auto named_classes(const dominance::GraphClasses& classes) {
  return std::array{std::pair{"weakly_normal", classes.weakly_normal},
                    std::pair{"normal", classes.normal},
                    std::pair{"compact", classes.compact},
                    std::pair{"compactifiable", classes.compactifiable},
                    std::pair{"hypernormally_connected", classes.hypernormally_connected},
                    std::pair{"leaf_labelled", classes.leaf_labelled}};
}

/// For output that another program reads: nothing but the counts, or nothing but the solutions.
class BareScopePrinter final : public ScopePrinter {
 public:
  explicit BareScopePrinter(const Subject& subject) : subject_(subject) {}

  void summary(const ScopeSummary& summary) override {
    if (summary.tally.outcome == Outcome::exhausted) count_ = summary.tally.count.digits();
    for (const std::string& problem : summary.problems) {
      subject_.output.report({subject_.item.location, fmt::format("item {}: {}", subject_.number, problem),
                              textio::Severity::warning});
    }
  }
  void solution(const std::string& text) override {
    subject_.output.print(text.ends_with('\n') ? text : text + '\n');
  }
  void picture(textio::SvgDocument&& drawn) override {
    if (!subject_.request.draw) return solution(drawn.text);
    subject_.request.draw(subject_.number, std::move(drawn));
  }
  [[nodiscard]] bool shows_count() const override { return subject_.request.count_only; }
  void close(const Failure& /*error*/) override {
    if (subject_.request.count_only) subject_.output.print(count_ + '\n');
  }

 private:
  Subject subject_;
  std::string count_ = "?";
};

class TextScopePrinter final : public ScopePrinter {
 public:
  explicit TextScopePrinter(const Subject& subject) : subject_(subject) {}

  void summary(const ScopeSummary& summary) override {
    count_ = summary.tally.count;
    const bool is_exact = summary.tally.outcome == Outcome::exhausted;
    if (is_exact || count_ > 0) {
      const std::string verdict = fmt::format("{}{} {}{}", is_exact ? "" : "at least ", count_.digits(),
                                              noun(), count_ == 1 ? "" : "s");
      has_heading_ ? line(verdict) : heading(verdict);
    }
    for (const std::string& problem : summary.problems) line("! " + problem);
    if (summary.classes) print_classes(*summary.classes);
    if (summary.relations) print_relations(*summary.relations);
  }
  void solution(const std::string& text) override {
    if (!has_heading_) heading(fmt::format("first {}s", noun()));
    ++listed_;
    line((is_from_the_start() ? std::to_string(listed_) + ". " : "") + text);
  }
  void close(const Failure& error) override {
    if (!has_heading_) heading("no answer");
    if (error) {
      line("! " + error->message);
    } else if (is_from_the_start() && count_ > listed_ && listed_ > 0) {
      line("... (--all lists them all)");
    }
  }

 private:
  [[nodiscard]] const char* noun() const {
    if (subject_.request.models) return "model";
    if (subject_.request.settings.equivalences) return "distinct reading";
    return subject_.request.settings.notion == dominance::Notion::solved_forms ? "solved form" : "reading";
  }
  [[nodiscard]] bool is_from_the_start() const {
    return subject_.request.skipped == 0 && subject_.request.listing != ScopeRequest::Listing::samples;
  }

  void heading(const std::string& verdict) {
    const dominance::Item& item = subject_.item;
    subject_.output.print(fmt::format("item {}{}: {}{}\n", subject_.number,
                                      item.id ? " (id " + *item.id + ")" : "", verdict,
                                      item.sentence ? " of: " + *item.sentence : ""));
    has_heading_ = true;
  }
  void line(const std::string& text) {
    if (!has_heading_) heading("no count");
    subject_.output.print("  " + text + '\n');
  }

  void print_classes(const dominance::GraphClasses& classes) {
    std::string text = fmt::format("classes (Utool's code {}):", classes.utool_code());
    for (const auto& [name, holds] : named_classes(classes)) {
      if (holds) text.append(" ").append(name);
    }
    line(text);
  }

  void print_relations(const std::vector<Outscoping>& relations) {
    for (const std::string_view readings : {"all", "some", "none"}) {
      for (const auto& [high, low, found] : relations) {
        if (found != readings) continue;
        line(fmt::format("in {}: {} ({}) outscopes {} ({})", readings, high->name, *high->label, low->name,
                         *low->label));
      }
    }
  }

  Subject subject_;
  dominance::Count count_;
  std::uint64_t listed_ = 0;
  bool has_heading_ = false;
};

class JsonScopePrinter final : public ScopePrinter {
 public:
  explicit JsonScopePrinter(const Subject& subject) : subject_(subject) {
    json_.begin_object().key("item").number(subject.number);
    if (subject.item.id) json_.key("id").string(*subject.item.id);
    if (subject.item.sentence) json_.key("sentence").string(*subject.item.sentence);
  }

  void summary(const ScopeSummary& summary) override {
    const bool is_listed = std::exchange(has_list_, false);
    if (is_listed) json_.end_array();
    json_.key(summary.tally.outcome == Outcome::exhausted ? "count" : "at_least")
        .string(summary.tally.count.digits());
    if (summary.classes) write_classes(*summary.classes);
    if (summary.relations) write_relations(*summary.relations);
    json_.key("problems").strings(summary.problems);
    write_statistics(json_, summary.tally.statistics);
    if (!is_listed && !is_graph()) open_list();
  }
  void solution(const std::string& text) override {
    if (is_graph()) {
      json_.key("graph");
    } else if (!has_list_) {
      open_list();
    }
    subject_.output.print(json_.string(text).take());
  }
  void close(const Failure& error) override {
    if (has_list_) json_.end_array();
    if (error) json_.key("error").string(to_string(*error));
    subject_.output.print(json_.end_object().take() + '\n');
  }

 private:
  [[nodiscard]] bool is_graph() const { return subject_.request.listing == ScopeRequest::Listing::graph; }
  void open_list() {
    json_.key("readings").begin_array();
    has_list_ = true;
  }

  void write_classes(const dominance::GraphClasses& classes) {
    json_.key("classes").begin_object();
    for (const auto& [name, holds] : named_classes(classes)) json_.key(name).boolean(holds);
    json_.key("utool_code").number(classes.utool_code()).end_object();
  }

  void write_relations(const std::vector<Outscoping>& relations) {
    json_.key("relations").begin_array();
    for (const auto& [high, low, readings] : relations) {
      json_.begin_object().key("high").string(high->name).key("high_label").string(*high->label);
      json_.key("low").string(low->name).key("low_label").string(*low->label);
      json_.key("readings").string(readings).end_object();
    }
    json_.end_array();
  }

  Subject subject_;
  JsonWriter json_;
  bool has_list_ = false;
};

}  // namespace

std::unique_ptr<ScopePrinter> scope_printer(const ScopeRequest& request, std::size_t number,
                                            const dominance::Item& item, ItemOutput& output) {
  const Subject subject{request, number, item, output};
  if (request.json) return std::make_unique<JsonScopePrinter>(subject);
  if (request.count_only || request.format != ScopeFormat::formula)
    return std::make_unique<BareScopePrinter>(subject);
  return std::make_unique<TextScopePrinter>(subject);
}

}  // namespace lingcp::cli
