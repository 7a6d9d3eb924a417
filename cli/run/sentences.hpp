#pragma once

#include "run/parses.hpp"
#include "run/program_file.hpp"

namespace lingcp::cli {

/// The part of `lingcp run` that parses: its flags, and the way from the input to each sentence's answer.
class Sentences {
 public:
  /// After --goal, --limit, --all and --to.
  void declare(Flags& flags);
  /// Throws `UsageError` if there are flags for sentences, and no sentence.
  [[nodiscard]] bool are_given() const;
  ExitCode parse(const ProgramFile& grammar, const SearchOptions& options, ChartFormat format);

 private:
  void complete_request(const SearchOptions& options, ChartFormat format);

  std::optional<std::string> file_;
  std::vector<std::string> sentences_;
  std::optional<std::string> root_;
  std::optional<tfs::Signs> signs_;
  std::optional<std::uint64_t> edge_limit_;
  unsigned jobs_ = 1;
  ChartRequest request_;
};

}  // namespace lingcp::cli
