#pragma once

#include <string>
#include <utility>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::textio {

/// A sentence has words that the lexicon lacks. The position is that of the first.
class UnknownWords : public Error {
 public:
  UnknownWords(Location location, std::string message, std::vector<std::string> words)
      : Error(std::move(location), std::move(message)), words_(std::move(words)) {}
  /// Each once, in the order of the sentence.
  [[nodiscard]] const std::vector<std::string>& words() const { return words_; }

 private:
  std::vector<std::string> words_;
};

}  // namespace lingcp::textio
