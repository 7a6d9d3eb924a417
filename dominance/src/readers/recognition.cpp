#include "readers/recognition.hpp"

#include <algorithm>
#include <array>
#include <variant>

#include <lingcp/textio/file_kind.hpp>

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;

/// A format, or what to say of a file that is something else.
using FileKind = std::variant<Format, std::string_view>;

constexpr auto dmrs = "this is DMRS, not MRS; convert it with 'delphin convert --to simplemrs'"sv;
constexpr auto eds = "this is EDS, which has no scope constraints; export the MRS instead"sv;
constexpr auto penman = "this is a PENMAN graph, not MRS; export the MRS instead"sv;
constexpr auto indexed_mrs = "this is Indexed MRS; convert it with 'delphin convert --to simplemrs'"sv;
constexpr auto equivalences = "this is a file of equivalence rules, not MRS"sv;
constexpr auto profile_part = "this is one file of an [incr tsdb()] profile; give the profile's folder"sv;

struct Mark {
  std::string_view text;
  FileKind kind;
  bool starts_line = false;
};

/// The first one in a file decides.
constexpr auto marks = std::to_array<Mark>({
    {"TOP:", Format::simple_mrs},
    {"RELS:", Format::simple_mrs},
    {"top:", Format::simple_mrs},
    {"rels:", Format::simple_mrs},
    {"TOP :", Format::simple_mrs},
    {"RELS :", Format::simple_mrs},
    {"SENT:", Format::simple_mrs, true},
    {"SKIP:", Format::simple_mrs, true},
    {"(:", Format::simple_mrs, true},
    {"psoa(", Format::prolog_mrs},
    {"psoa (", Format::prolog_mrs},
    {"<mrs", Format::mrx},
    {"\"relations\"", Format::mrs_json},
    {"\"constraints\"", Format::mrs_json},
    {"\"results\"", Format::mrs_json},
    {"\"mrs\"", Format::mrs_json},
    {"label(", Format::domcon_oz},
    {"dom(", Format::domcon_oz},
    {"disj(", Format::domcon_oz},
    {"neq(", Format::domcon_oz},
    {"some(", Format::hole_semantics, true},
    {"and(", Format::hole_semantics, true},
    {"hole(", Format::hole_semantics, true},
    {"dmrs ", dmrs, true},
    {"<dmrs", dmrs},
    {"\"nodeid\"", dmrs},
    {"\"links\"", dmrs},
    {"\"edges\"", eds},
    {":lnk \"", penman},
    {":ARG1 (", penman},
    {"< h", indexed_mrs, true},
    {"<h0,", indexed_mrs, true},
    {"<h1,", indexed_mrs, true},
    {"<equivalences", equivalences},
    {"i-id :integer", profile_part},
});

/// As in "{e2:" and "{_1:".
bool opens_eds(std::string_view line) {
  const std::size_t end = line.find_first_not_of("_ehiux0123456789", 1);
  return line.starts_with('{') && end != std::string_view::npos && end > 2 && line[end] == ':';
}

bool is_profile_row(std::string_view line) {
  return line[0] >= '0' && line[0] <= '9' && std::ranges::count(line, '@') >= 5;
}

std::optional<FileKind> kind_shown_by(std::string_view line) {
  if (opens_eds(line)) return eds;

  if (is_profile_row(line)) return profile_part;
  std::optional<FileKind> kind;
  std::size_t earliest = line.size();
  for (const Mark& mark : marks) {
    const std::size_t at =
        line.substr(0, (mark.starts_line ? 0 : earliest) + mark.text.size()).find(mark.text);
    if (at >= earliest) continue;
    earliest = at;
    kind = mark.kind;
  }
  return kind;
}

/// Whether a text that starts so is an object of JSON, or an array of them.
bool opens_json(std::string_view earlier_lines, std::string_view line) {
  constexpr std::size_t enough = 16;
  std::string start = std::string(earlier_lines.substr(0, enough)).append(line.substr(0, enough));
  std::erase(start, ' ');
  return start.starts_with("{\"") || start.starts_with("[{\"");
}

bool has_key_of_mrs(std::string_view line) {
  return std::ranges::any_of(marks, [&](const Mark& mark) {
    return mark.kind == FileKind(Format::mrs_json) && line.find(mark.text) != std::string_view::npos;
  });
}

Format format_of(const FileKind& kind, const textio::TextStream& text) {
  if (const auto* format = std::get_if<Format>(&kind)) return *format;
  throw textio::Error({text.name(), 1, 1}, std::string(std::get<std::string_view>(kind)));
}

bool is_remark(std::string_view line) {
  return line.find_first_of("%#;") == 0 || line.starts_with("NOTE:") || line.starts_with("WARNING:");
}

}  // namespace

Format recognise_format(textio::TextStream& text) {
  // What is looked at stays in memory until it is read, so a file of endless comments must not be read whole.
  constexpr std::size_t longest_preamble = std::size_t{1} << 18U;
  std::string content;
  std::optional<FileKind> other_json;
  Format if_empty = Format::simple_mrs;
  for (std::size_t seen = 0; seen < longest_preamble;) {
    std::string_view line = text.peek(seen + 1).substr(seen);
    if (line.empty()) break;
    line = line.substr(0, line.find('\n'));
    seen = std::min(seen + line.size() + 1, text.peek(0).size());
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (line.starts_with('%')) if_empty = Format::prolog_mrs;
    if (line.empty() || is_remark(line)) continue;
    if (opens_json(content, line)) {
      // Keys come in any order, so a sign of something else counts only if there is none of an MRS.
      if (has_key_of_mrs(line)) return Format::mrs_json;
      if (!other_json) other_json = kind_shown_by(line);
    } else if (const auto kind = kind_shown_by(line)) {
      return format_of(*kind, text);
    } else if (const auto advice = textio::wrong_kind(line, std::array{textio::FileKind::scope_input})) {
      throw textio::Error({text.name(), 1, 1}, *advice);
    }
    content += line;
  }
  if (other_json) return format_of(*other_json, text);
  if (content.empty()) return if_empty;
  if (content == "[]") return Format::mrs_json;
  throw textio::Error({text.name(), 1, 1},
                      "this is none of SimpleMRS, MRX, MRS JSON, Prolog MRS, domcon-oz and Hole Semantics; "
                      "sentences must go through a parser such as ACE first");
}

}  // namespace lingcp::dominance::detail
