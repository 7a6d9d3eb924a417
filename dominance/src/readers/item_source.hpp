#pragma once

#include <memory>
#include <optional>

#include <lingcp/dominance/read.hpp>

#include "readers/scanner.hpp"

namespace lingcp::dominance::detail {

/// The reader of one format.
class ItemSource {
 public:
  virtual ~ItemSource() = default;
  /// Throws `textio::Error` only if nothing more can be read.
  virtual std::optional<Item> next() = 0;
  [[nodiscard]] virtual std::optional<double> fraction_read() const = 0;

  /// Is told of what is passed over though it may matter.
  textio::WarningHandler on_warning;
};

/// A format whose items are read with a `Scanner`. After a mistake it goes on at the next start of an item.
class ScannedSource : public ItemSource {
 public:
  explicit ScannedSource(textio::TextStream stream) : scanner(std::move(stream)) {}
  std::optional<Item> next() override;
  [[nodiscard]] std::optional<double> fraction_read() const final { return scanner.stream().fraction_read(); }

 protected:
  /// Consumes one piece of what may stand between items, such as a comment; false if there is none.
  virtual bool skip_filler() = 0;
  /// May move the cursor.
  virtual bool looks_like_item() = 0;
  /// Throws `SyntaxError`, or `std::invalid_argument` for a fault of the item as a whole.
  virtual void read(Item& item) = 0;

  /// True if an item starts at the cursor, which stays where it is.
  bool at_item_start();
  void warn(std::size_t offset, std::string message) const;

  Scanner scanner;
  /// What must come before the file ends, to close a list of items or a comment.
  std::string_view awaited_end;

 private:
  std::optional<Item> end_of_file();
  void skip_to_next_item(std::size_t item_start);
};

std::unique_ptr<ItemSource> simple_mrs_source(textio::TextStream stream);
std::unique_ptr<ItemSource> prolog_mrs_source(textio::TextStream stream);
std::unique_ptr<ItemSource> mrx_source(textio::TextStream stream);
std::unique_ptr<ItemSource> mrs_json_source(textio::TextStream stream);
std::unique_ptr<ItemSource> domcon_oz_source(textio::TextStream stream);
std::unique_ptr<ItemSource> hole_semantics_source(textio::TextStream stream);
std::unique_ptr<ItemSource> profile_source(const std::filesystem::path& folder,
                                           const textio::WarningHandler& on_warning);
/// The profiles that the file "virtual" in `folder` lists; if there is no such file, the folder itself.
std::unique_ptr<ItemSource> folder_source(const std::filesystem::path& folder,
                                          const textio::WarningHandler& on_warning);

/// SimpleMRS that is a field of another format. Throws `textio::Error`.
Mrs read_embedded_mrs(std::string text);

}  // namespace lingcp::dominance::detail
