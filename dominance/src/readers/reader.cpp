#include "readers/item_source.hpp"

namespace lingcp::dominance {
namespace {

Format recognise(textio::TextStream& text) {
  for (std::size_t wanted = 1;;) {
    const std::string_view head = text.peek(wanted);
    const auto mentions = [&](auto... marks) {
      return ((head.find(marks) != std::string_view::npos) || ...);
    };
    if (mentions("psoa(")) return Format::prolog_mrs;
    if (mentions("TOP:", "RELS:", "top:", "rels:", "SENT:", "SKIP:")) return Format::simple_mrs;
    if (mentions("label(", "dom(", "disj(", "neq(")) return Format::domcon_oz;
    const bool is_all = head.size() < wanted;
    if (is_all && head.find_first_not_of(" \t\n") == std::string_view::npos) return Format::simple_mrs;
    constexpr std::size_t longest_preamble = std::size_t{1} << 16U;
    if (is_all || head.size() > longest_preamble) {
      throw textio::Error({text.name(), 1, 1}, "this is neither SimpleMRS nor domcon-oz");
    }
    wanted = head.size() + 1;
  }
}

template <class Content>
Content only_item(std::string_view text, const std::string& kind) {
  Reader reader(textio::TextStream::from_bytes(std::string(text)));
  std::optional<Item> item = reader.next();
  if (const auto* error = item ? std::get_if<textio::Diagnostic>(&item->content) : nullptr) {
    throw textio::Error(error->location, error->message);
  }
  if (!item || !std::holds_alternative<Content>(item->content) || reader.next()) {
    throw textio::Error({"<text>"}, "expected exactly one " + kind);
  }
  return std::get<Content>(std::move(item->content));
}

}  // namespace

const std::map<std::string, Format>& format_names() {
  static const std::map<std::string, Format> names{{"simplemrs", Format::simple_mrs},
                                                   {"mrs-prolog", Format::prolog_mrs},
                                                   {"domcon-oz", Format::domcon_oz}};
  return names;
}

Reader::Reader(textio::TextStream text, std::optional<Format> format) {
  const Format chosen = format ? *format : recognise(text);
  source_ = chosen == Format::prolog_mrs  ? detail::prolog_mrs_source(std::move(text))
            : chosen == Format::domcon_oz ? detail::domcon_oz_source(std::move(text))
                                          : detail::simple_mrs_source(std::move(text));
}

Reader Reader::open(const std::filesystem::path& path, std::optional<Format> format,
                    textio::WarningHandler on_warning) {
  return Reader(textio::TextStream::open(path, std::move(on_warning)), format);
}

Reader::Reader(Reader&& other) noexcept = default;
Reader& Reader::operator=(Reader&& other) noexcept = default;
Reader::~Reader() = default;

std::optional<Item> Reader::next() {
  if (broken_) return std::nullopt;
  try {
    return source_->next();
  } catch (const textio::Error& error) {
    broken_ = true;
    return Item{error.diagnostic().location, error.diagnostic()};
  }
}

std::optional<double> Reader::fraction_read() const { return source_->fraction_read(); }

Mrs read_mrs(std::string_view text) { return only_item<Mrs>(text, "MRS"); }
Constraint read_constraint(std::string_view text) {
  return only_item<Constraint>(text, "dominance constraint");
}

}  // namespace lingcp::dominance
