#include "scope/printer.hpp"

#include <fmt/core.h>

#include "support/json_writer.hpp"

namespace lingcp::cli {
namespace {

using Problems = std::vector<std::string>;
using Failure = std::optional<textio::Diagnostic>;

struct Subject {
  const ScopeRequest& request;
  std::size_t number;
  const dominance::Item& item;
  ItemOutput& output;

  [[nodiscard]] const char* noun() const { return request.models ? "model" : "reading"; }
};

/// For output that another program reads: nothing but the counts, or nothing but the solutions.
class BareScopePrinter final : public ScopePrinter {
 public:
  explicit BareScopePrinter(const Subject& subject) : subject_(subject) {}

  void counted(const dominance::Tally& tally, const Problems& problems) override {
    if (tally.outcome == Outcome::exhausted) count_ = tally.count.digits();
    for (const std::string& problem : problems) {
      subject_.output.report({subject_.item.location, fmt::format("item {}: {}", subject_.number, problem),
                              textio::Severity::warning});
    }
  }
  void solution(const std::string& text) override { subject_.output.print(text + '\n'); }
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

  void counted(const dominance::Tally& tally, const Problems& problems) override {
    count_ = tally.count;
    is_exact_ = tally.outcome == Outcome::exhausted;
    const std::string plural = fmt::format("{}{}", subject_.noun(), tally.count == 1 ? "" : "s");
    if (is_exact_ || tally.count > 0) {
      heading(fmt::format("{}{} {}", is_exact_ ? "" : "at least ", tally.count.digits(), plural));
    }
    for (const std::string& problem : problems) subject_.output.print("  ! " + problem + '\n');
  }
  void solution(const std::string& text) override {
    subject_.output.print(fmt::format("  {}. {}\n", ++listed_, text));
  }
  void close(const Failure& error) override {
    if (!has_heading_) heading("no answer");
    if (error) {
      subject_.output.print("  ! " + error->message + '\n');
    } else if (is_exact_ && count_ > listed_ && listed_ > 0) {
      subject_.output.print("  ... (--all lists them all)\n");
    }
  }

 private:
  void heading(const std::string& verdict) {
    const auto& [location, content, id, sentence] = subject_.item;
    subject_.output.print(fmt::format("item {}{}: {}{}\n", subject_.number, id ? " (id " + *id + ")" : "",
                                      verdict, sentence ? " of: " + *sentence : ""));
    has_heading_ = true;
  }

  Subject subject_;
  dominance::Count count_;
  std::uint64_t listed_ = 0;
  bool is_exact_ = false;
  bool has_heading_ = false;
};

class JsonScopePrinter final : public ScopePrinter {
 public:
  explicit JsonScopePrinter(const Subject& subject) : subject_(subject) {
    json_.begin_object().key("item").number(subject.number);
    if (subject.item.id) json_.key("id").string(*subject.item.id);
    if (subject.item.sentence) json_.key("sentence").string(*subject.item.sentence);
  }

  void counted(const dominance::Tally& tally, const Problems& problems) override {
    json_.key(tally.outcome == Outcome::exhausted ? "count" : "at_least").string(tally.count.digits());
    json_.key("readings").begin_array();
    statistics_ = tally.statistics;
    problems_ = problems;
  }
  void solution(const std::string& text) override { subject_.output.print(json_.string(text).take()); }
  void close(const Failure& error) override {
    if (statistics_) json_.end_array().key("problems").strings(problems_).statistics(*statistics_);
    if (error) json_.key("error").string(to_string(*error));
    subject_.output.print(json_.end_object().take() + '\n');
  }

 private:
  Subject subject_;
  JsonWriter json_;
  std::optional<Statistics> statistics_;
  Problems problems_;
};

}  // namespace

std::unique_ptr<ScopePrinter> scope_printer(const ScopeRequest& request, std::size_t number,
                                            const dominance::Item& item, ItemOutput& output) {
  const Subject subject{request, number, item, output};
  if (request.json) return std::make_unique<JsonScopePrinter>(subject);
  if (request.count_only || request.format != ReadingFormat::formula) {
    return std::make_unique<BareScopePrinter>(subject);
  }
  return std::make_unique<TextScopePrinter>(subject);
}

}  // namespace lingcp::cli
