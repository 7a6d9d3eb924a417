#include <algorithm>
#include <array>
#include <fstream>

#include <lingcp/textio/file_kind.hpp>

namespace lingcp::textio {
namespace {

using enum FileKind;

/// A line that starts with one text and has the other. No sentence and no row of names is likely to.
struct Sign {
  FileKind kind;
  std::string_view start;
  std::string_view part{};
};

constexpr std::string_view code_file_magic = "\x89LATCODE";

constexpr auto signs = std::to_array<Sign>({
    {code_file, code_file_magic},
    {conllu, "1", "\t_\t"},
    {scope_input, "[", "TOP:"},
    {scope_input, "[", "RELS:"},
    {scope_input, "SENT: "},
    {scope_input, "psoa("},
    {scope_input, "<", "<mrs"},
    {scope_input, "", "\"relations\":"},
    {scope_input, "[", "label("},
    {scope_input, "some(", "hole("},
    {dependency_grammar, "order projective"},
    {dependency_grammar, "order topological"},
    {dependency_grammar, "category: "},
    {dependency_grammar, "include german"},
    {dependency_grammar, "feature ", ": "},
    {dependency_grammar, "role ", ": "},
    {dependency_grammar, "word \""},
    {dependency_grammar, "", "takes("},
    {trale_signature, "type_hierarchy"},
    {lilfes, "", " <- ["},
    {lilfes, ":- module(\""},
    {lilfes, ":- ensure_loaded(\""},
    {ale, "", " sub ["},
    {ale, "", " --->"},
    {ale, "", "===>"},
    {ale, ":- signature("},
    {tdl, ":begin :"},
    {tdl, ":include \""},
    {tdl, "", " := "},
    {tdl, "", " :< "},
});

constexpr std::array<std::string_view, 8> advice{
    "this is an MRS or a dominance constraint; 'lingcp scope' reads it",
    "this is CoNLL-U; 'lingcp parse' parses it, and 'lingcp induce' makes a grammar of it",
    "this is a dependency grammar; 'lingcp parse -g' reads it",
    "this is TDL; 'lingcp encode' reads it",
    "this is a TRALE signature; 'lingcp encode' reads it, and 'lingcp run' the grammar that names it",
    "this is an ALE grammar; 'lingcp run' parses with it, and 'lingcp encode' reads its types",
    "this is a LiLFeS program; 'lingcp run' and 'lingcp compile' read it",
    "this is a code file; 'lingcp join' reads it",
};

bool is_preamble(std::string_view line) {
  return line.empty() || line.find_first_of("%#;") == 0 || line.starts_with("<?xml");
}

}  // namespace

std::optional<std::string> wrong_kind(std::string_view start, std::span<const FileKind> expected) {
  // Enough to get past the directives and brackets that show no kind.
  constexpr int most_opening_lines = 5;
  std::optional<FileKind> shown;
  for (int lines = 0; !start.empty();) {
    std::string_view line = start.substr(0, start.find('\n'));
    start.remove_prefix(std::min(line.size() + 1, start.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (is_preamble(line)) continue;
    ++lines;
    for (const Sign& sign : signs) {
      if (!line.starts_with(sign.start) || line.find(sign.part) == std::string_view::npos) continue;
      if (std::ranges::count(expected, sign.kind) > 0) return std::nullopt;
      if (!shown && lines <= most_opening_lines) shown = sign.kind;
    }
  }
  return shown ? std::optional(std::string(advice[static_cast<std::size_t>(*shown)])) : std::nullopt;
}

bool is_code_file(const std::filesystem::path& path) {
  std::string start(code_file_magic.size(), ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  return start == code_file_magic;
}

}  // namespace lingcp::textio
