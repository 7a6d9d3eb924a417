#pragma once

#include <functional>
#include <optional>
#include <string>

#include "parse/request.hpp"

namespace lingcp::cli {

enum class SentenceFormat { text, conllu };

/// The sentences of a file, each with its line of the file of scores, if there is one.
class SentenceItems {
 public:
  using Receiver = std::function<void(SentenceItem, std::optional<double> fraction_read)>;

  SentenceItems(const std::optional<std::string>& scores_file, Receiver receiver);

  void add(SentenceItem item, std::optional<double> fraction_read = std::nullopt);
  void add_lines(textio::TextStream input);
  void add_suite(textio::TextStream input);
  void add_conllu(textio::TextStream input);
  /// Throws `textio::Error` if scores are left over.
  void finish();

  [[nodiscard]] std::size_t count() const { return count_; }

 private:
  std::optional<SentenceItem::Scores> next_scores();

  std::optional<textio::TextStream> scores_;
  Receiver receiver_;
  std::size_t count_ = 0;
};

}  // namespace lingcp::cli
