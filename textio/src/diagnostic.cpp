#include <utility>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::textio {

std::string to_string(const Location& location) {
  std::string text = location.file;
  if (location.line == 0) return text;
  if (!text.empty()) text += ':';
  text += std::to_string(location.line);
  if (location.column != 0) text += ':' + std::to_string(location.column);
  return text;
}

std::string to_string(const Diagnostic& diagnostic) {
  std::string text = to_string(diagnostic.location);
  if (!text.empty()) text += ": ";
  if (diagnostic.severity == Severity::warning) text += "warning: ";
  return text + diagnostic.message;
}

Error::Error(Location location, std::string message)
    : std::runtime_error(to_string(Diagnostic{location, message})),
      diagnostic_{std::move(location), std::move(message)} {}

void warn(const WarningHandler& handler, Location location, std::string message) {
  if (handler) handler(Diagnostic{std::move(location), std::move(message), Severity::warning});
}

}  // namespace lingcp::textio
