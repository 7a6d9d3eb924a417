#pragma once

#include <functional>
#include <optional>
#include <string>

#include "readers/scanner.hpp"

namespace lingcp::dominance::detail {

/// What ACE writes around its MRSs: sentences, notes and derivations, or with --tsdb-stdout one record a
/// line, such as (:results . (((:result-id . 0) (:mrs . "[ ... ]")))) (:readings . 1).
class AceOutput {
 public:
  using Warn = std::function<void(std::size_t offset, std::string message)>;

  AceOutput(Scanner& scanner, Warn warn) : scanner_(scanner), warn_(std::move(warn)) {}

  /// Consumes the rest of a line that holds no MRS; false if the cursor is at none.
  bool skip_remark();
  /// The sentence of the MRS that starts on this line.
  const std::optional<std::string>& sentence_at(std::size_t line);
  void note_end_of_mrs();

  bool at_record() { return scanner_.peek() == '(' && scanner_.lookahead(2) == "(:"; }
  /// Reads on in a record up to its second MRS from here, or to its end, and returns the first. A record may
  /// be too large to hold. Throws `SyntaxError`.
  std::optional<std::string> read_record();

 private:
  bool at_key(std::string_view key);
  std::string read_string_field();
  void skip_token(std::size_t& depth);

  Scanner& scanner_;
  Warn warn_;
  std::optional<std::string> sentence_;
  /// The last line that belongs to the sentence, once it has an MRS.
  std::optional<std::size_t> last_line_;
  /// The parentheses that are open where `read_record` stopped.
  std::size_t depth_ = 0;
};

}  // namespace lingcp::dominance::detail
