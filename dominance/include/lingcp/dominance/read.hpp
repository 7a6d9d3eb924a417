#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include <lingcp/dominance/constraint.hpp>
#include <lingcp/dominance/mrs.hpp>
#include <lingcp/textio/input.hpp>

namespace lingcp::dominance {

namespace detail {
class ItemSource;
}

/// A `profile` is a folder of [incr tsdb()]; the others are texts.
enum class Format { simple_mrs, prolog_mrs, mrx, mrs_json, profile, domcon_oz, hole_semantics };

/// The formats by the names that users give them, such as "simplemrs".
const std::map<std::string, Format>& format_names();

struct Item {
  /// Where it starts.
  textio::Location location;
  /// A diagnostic if the item is unreadable.
  std::variant<Mrs, Constraint, textio::Diagnostic> content;
  /// What the source calls the item, and the sentence, where it tells them.
  std::optional<std::string> id;
  std::optional<std::string> sentence;
};

/// Reads items one at a time, and goes on after one that is unreadable. Without a format, the content
/// decides. Opening throws `textio::Error` if the file cannot be read or is in no known format.
/// `on_warning` is told of input that is passed over, such as an unknown key.
class Reader {
 public:
  explicit Reader(textio::TextStream text, std::optional<Format> format = std::nullopt,
                  textio::WarningHandler on_warning = {});
  /// A file, a profile's folder, or "-" for standard input.
  static Reader open(const std::filesystem::path& path, std::optional<Format> format = std::nullopt,
                     textio::WarningHandler on_warning = {});

  Reader(Reader&& other) noexcept;
  Reader& operator=(Reader&& other) noexcept;
  ~Reader();

  /// Nothing at the end.
  std::optional<Item> next();
  [[nodiscard]] std::optional<double> fraction_read() const;

 private:
  explicit Reader(std::unique_ptr<detail::ItemSource> source);

  std::unique_ptr<detail::ItemSource> source_;
  bool broken_ = false;
};

/// The only item of `text`. Throws `textio::Error` unless there is exactly one, of that kind.
Mrs mrs_from_text(std::string_view text);
Constraint constraint_from_text(std::string_view text);

}  // namespace lingcp::dominance
