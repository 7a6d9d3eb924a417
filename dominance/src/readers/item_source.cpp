#include "readers/item_source.hpp"

#include <stdexcept>
#include <utility>

namespace lingcp::dominance::detail {

std::optional<Item> ScannedSource::next() {
  do {
    scanner.begin_item();
  } while (skip_filler());
  if (scanner.peek() == '\0') return end_of_file();

  const std::size_t start = scanner.offset();
  Item item{scanner.location_of(start)};
  try {
    read(item);
  } catch (SyntaxError& error) {
    skip_to_next_item(start);
    if (scanner.peek() == '\0') awaited_end = {};
    if (scanner.peek() != '\0' && scanner.offset() <= error.offset) {
      error = {scanner.end_of_previous_token(),
               "the item is cut off here: the next one starts before it is closed"};
    }
    item.content = textio::Diagnostic{scanner.location_of(error.offset), std::move(error.message)};
  } catch (const std::invalid_argument& fault) {
    skip_to_next_item(start);
    if (scanner.peek() == '\0') awaited_end = {};
    item.content = textio::Diagnostic{item.location, fault.what()};
  }
  return item;
}

std::optional<Item> ScannedSource::end_of_file() {
  if (awaited_end.empty()) return std::nullopt;
  const textio::Location end{scanner.stream().name(), scanner.stream().line_number()};
  const std::string missing(std::exchange(awaited_end, {}));
  return Item{end, textio::Diagnostic{end, "the file is cut off: it ends without '" + missing + "'"}};
}

bool ScannedSource::at_item_start() {
  scanner.peek();
  const std::size_t here = scanner.offset();
  bool found = false;
  try {
    found = looks_like_item();
  } catch (const SyntaxError&) {
    // Then it is no item.
  }
  scanner.move_to(here);
  return found;
}

void ScannedSource::warn(std::size_t offset, std::string message) const {
  textio::warn(on_warning, scanner.location_of(offset), std::move(message));
}

// From the item's own start, because the mistake may have shown only inside the next item.
void ScannedSource::skip_to_next_item(std::size_t item_start) {
  scanner.move_to(item_start + 1);
  while (scanner.peek() != '\0' && !at_item_start()) {
    const std::size_t here = scanner.offset();
    // A filler that is never closed has taken the cursor to the end.
    if ((!scanner.starts_line() || !skip_filler()) && scanner.offset() == here) scanner.move_to(here + 1);
  }
}

}  // namespace lingcp::dominance::detail
