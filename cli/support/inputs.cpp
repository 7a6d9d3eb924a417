#include "support/inputs.hpp"

#include <lingcp/textio/input.hpp>

namespace lingcp::cli {

std::string start_of(const std::string& file) {
  constexpr std::size_t enough = std::size_t{1} << 16U;
  try {
    return std::string(textio::TextStream::open(file).peek(enough));
  } catch (const textio::Error&) {
    return {};  // Its reader reports that.
  }
}

void refuse_wrong_kind(const std::string& file, const ExpectedFiles& expected) {
  if (std::error_code missing; file == "-" || !std::filesystem::is_regular_file(file, missing)) return;
  if (const auto advice = wrong_kind(start_of(file), expected.kinds))
    throw textio::Error({file, 1, 1},
                        *advice + (expected.has_format_flag ? "; if that is wrong, give --from" : ""));
}

}  // namespace lingcp::cli
