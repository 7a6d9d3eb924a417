#include "tagged/tags.hpp"

#include <algorithm>
#include <charconv>

#include <lingcp/textio/text.hpp>

namespace lingcp::dependency::detail {
namespace {

std::string_view last_letters(std::string_view text, std::size_t count) {
  std::size_t start = text.size();
  while (start > 0 && count > 0) {
    const bool continues_a_letter = (static_cast<unsigned char>(text[--start]) & 0xC0U) == 0x80U;
    count -= continues_a_letter ? 0 : 1;
  }
  return text.substr(start);
}

}  // namespace

std::string Column::of(const TaggedWord& word) const {
  switch (kind) {
    case Kind::form:
      return textio::to_lower(word.form);
    case Kind::suffix:
      return textio::to_lower(last_letters(word.form, 3));
    case Kind::lemma:
      return word.lemma;
    case Kind::upos:
      return word.upos;
    case Kind::xpos:
      return word.xpos;
    case Kind::feats:
      return word.feats;
    case Kind::feature:
      break;
  }
  const std::string& feats = word.feats;
  for (std::size_t at = feats.find(feature); at != std::string::npos; at = feats.find(feature, at + 1)) {
    const std::size_t sign = at + feature.size();
    if ((at == 0 || feats[at - 1] == '|') && feats[sign] == '=')
      return feats.substr(sign + 1, feats.find('|', sign) - sign - 1);
  }
  return {};
}

bool TagTest::passes(const TaggedWord& word) const {
  const auto part_passes = [&](const TagTest& part) { return part.passes(word); };
  if (kind == Kind::all_of) return std::ranges::all_of(parts, part_passes);
  if (kind == Kind::any_of) return std::ranges::any_of(parts, part_passes);
  const std::string own = column.of(word);
  const bool is_equal = own == value || (column.kind == Column::Kind::feature && share_value(own, value));
  return is_equal == (kind == Kind::equals);
}

std::vector<std::string_view> split_at(char separator, std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0, end = 0; start <= text.size(); start = end + 1) {
    end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
  }
  return parts;
}

std::vector<FeatsItem> items_of(std::string_view feats) {
  std::vector<FeatsItem> items;
  for (const std::string_view item : split_at('|', feats)) {
    if (const std::size_t sign = item.find('='); sign != std::string_view::npos)
      items.push_back({item.substr(0, sign), item.substr(sign + 1)});
  }
  return items;
}

bool share_value(std::string_view left, std::string_view right) {
  if (left.find(',') == std::string_view::npos && right.find(',') == std::string_view::npos)
    return left == right;
  const std::vector<std::string_view> values = split_at(',', left);
  return std::ranges::find_first_of(values, split_at(',', right)) != values.end();
}

std::optional<std::size_t> whole_number(std::string_view text) {
  std::size_t number = 0;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && stop == text.end() ? std::optional(number) : std::nullopt;
}

}  // namespace lingcp::dependency::detail
