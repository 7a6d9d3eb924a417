#include "parse/items.hpp"

#include <fmt/core.h>

#include "support/console.hpp"

namespace lingcp::cli {

SentenceItems::SentenceItems(const std::optional<std::string>& scores_file, Receiver receiver)
    : receiver_(std::move(receiver)) {
  if (scores_file) scores_ = textio::TextStream::open(*scores_file, report);
}

std::optional<SentenceItem::Scores> SentenceItems::next_scores() {
  while (const auto line = scores_ ? scores_->read_line() : std::nullopt) {
    if (line->find_first_not_of(" \t") != std::string_view::npos)
      return SentenceItem::Scores{std::string(*line), {scores_->name(), scores_->line_number(), 1}};
  }
  return std::nullopt;
}

void SentenceItems::add(SentenceItem item, std::optional<double> fraction_read) {
  item.scores = next_scores();
  if (scores_ && !item.scores)
    throw textio::Error(
        {scores_->name()},
        fmt::format("there are no scores for sentence {}; give one line for each sentence", count_ + 1));
  item.number = ++count_;
  receiver_(std::move(item), fraction_read);
}

void SentenceItems::add_lines(textio::TextStream input) {
  while (const auto line = input.read_line()) {
    if (line->find_first_not_of(" \t") == std::string_view::npos) continue;
    add({.text = std::string(*line), .location = {input.name(), input.line_number(), 1}},
        input.fraction_read());
  }
}

void SentenceItems::add_suite(textio::TextStream input) {
  const std::string name = input.name();
  std::vector<dependency::SuiteRow> rows = dependency::read_suite(std::move(input));
  if (rows.empty())
    throw textio::Error({name},
                        "the suite has no sentences; add rows of a sentence, a tab and its number of parses");
  for (dependency::SuiteRow& row : rows) {
    const textio::Location location = std::visit([](const auto& either) { return either.location; }, row);
    add({.location = location, .judged = std::move(row)},
        static_cast<double>(count_) / static_cast<double>(rows.size()));
  }
}

void SentenceItems::add_conllu(textio::TextStream input) {
  dependency::ConlluReader reader(std::move(input));
  while (auto sentence = reader.next()) {
    SentenceItem item{.text = sentence->text(), .location = sentence->location};
    item.tagged = std::move(sentence);
    add(std::move(item), reader.fraction_read());
  }
}

void SentenceItems::finish() {
  if (const auto more = next_scores())
    throw textio::Error(
        more->location,
        fmt::format("the sentences end after {}, but the scores go on; give one line for each sentence",
                    count_));
}

}  // namespace lingcp::cli
