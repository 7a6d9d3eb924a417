#pragma once

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>

namespace lingcp::textio {

/// A place in a file. Lines and columns count from 1, columns in code points; 0 means unknown.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;

  bool operator==(const Location&) const = default;
};

enum class Severity { warning, error };

/// What is wrong with an input, where, and how to mend it.
struct Diagnostic {
  Location location;
  std::string message;
  Severity severity = Severity::error;
};

/// "file:line:column", without the parts that are unknown.
std::string to_string(const Location& location);
/// "file:line:column: message", with "warning: " before the message of a warning.
std::string to_string(const Diagnostic& diagnostic);

/// Thrown when a file cannot be read, understood or written. `what()` is the printed diagnostic.
class Error : public std::runtime_error {
 public:
  Error(Location location, std::string message);
  [[nodiscard]] const Diagnostic& diagnostic() const noexcept { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// Receives the warnings of a reader. An empty handler drops them.
using WarningHandler = std::function<void(const Diagnostic&)>;

void warn(const WarningHandler& handler, Location location, std::string message);

}  // namespace lingcp::textio
