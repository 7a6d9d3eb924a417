#include "readers/item_source.hpp"
#include "readers/recognition.hpp"

namespace lingcp::dominance {
namespace {

std::unique_ptr<detail::ItemSource> source_of(textio::TextStream text, Format format) {
  switch (format) {
    case Format::simple_mrs:
      return detail::simple_mrs_source(std::move(text));
    case Format::prolog_mrs:
      return detail::prolog_mrs_source(std::move(text));
    case Format::mrx:
      return detail::mrx_source(std::move(text));
    case Format::mrs_json:
      return detail::mrs_json_source(std::move(text));
    case Format::domcon_oz:
      return detail::domcon_oz_source(std::move(text));
    case Format::hole_semantics:
      return detail::hole_semantics_source(std::move(text));
    case Format::profile:
      break;
  }
  throw textio::Error({text.name()}, "a profile is a folder, not a text");
}

template <class Content>
Content only_item(std::string text, const std::string& kind, std::optional<Format> format = std::nullopt) {
  Reader reader(textio::TextStream::from_bytes(std::move(text)), format);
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
                                                   {"mrx", Format::mrx},
                                                   {"mrs-json", Format::mrs_json},
                                                   {"profile", Format::profile},
                                                   {"domcon-oz", Format::domcon_oz},
                                                   {"holesem", Format::hole_semantics}};
  return names;
}

Reader::Reader(textio::TextStream text, std::optional<Format> format, textio::WarningHandler on_warning) {
  const Format chosen = format ? *format : detail::recognise_format(text);
  source_ = source_of(std::move(text), chosen);
  source_->on_warning = std::move(on_warning);
}

Reader::Reader(std::unique_ptr<detail::ItemSource> source) : source_(std::move(source)) {}

Reader Reader::open(const std::filesystem::path& path, std::optional<Format> format,
                    textio::WarningHandler on_warning) {
  std::error_code ignored;
  if (format ? format == Format::profile : path != "-" && std::filesystem::is_directory(path, ignored)) {
    return Reader(detail::folder_source(path, on_warning));
  }
  textio::TextStream text = textio::TextStream::open(path, on_warning);
  return Reader(std::move(text), format, std::move(on_warning));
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

Mrs detail::read_embedded_mrs(std::string text) {
  return only_item<Mrs>(std::move(text), "MRS", Format::simple_mrs);
}

Mrs mrs_from_text(std::string_view text) { return only_item<Mrs>(std::string(text), "MRS"); }
Constraint constraint_from_text(std::string_view text) {
  return only_item<Constraint>(std::string(text), "dominance constraint");
}

}  // namespace lingcp::dominance
