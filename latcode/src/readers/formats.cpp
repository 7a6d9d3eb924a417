#include <algorithm>
#include <utility>

#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/tdl_grammar.hpp>
#include <lingcp/textio/text.hpp>

#include "readers/readers.hpp"
#include "tdl/lexer.hpp"
#include "tdl/loader.hpp"
#include "tdl/parser.hpp"

namespace lingcp::latcode {
namespace {

bool is_tdl_mark(const tdl::Token& token) {
  if (token.kind != tdl::TokenKind::keyword) {
    return token.kind == tdl::TokenKind::define || token.kind == tdl::TokenKind::addendum;
  }
  const std::string word = textio::to_lower(token.text);
  return word == ":begin" || word == ":end" || word == ":include" || word == ":type";
}

/// A text of nothing but TDL's comments counts too.
bool looks_like_tdl(std::string_view text) {
  tdl::Lexer lexer(text);
  tdl::Token token = lexer.next();
  if (token.kind == tdl::TokenKind::end) return text.find_first_of(";|") != std::string_view::npos;
  if (token.text == "#|") return true;
  if (token.text == "%") return false;  // A Prolog comment.
  while (token.kind != tdl::TokenKind::end && !is_tdl_mark(token)) token = lexer.next();
  return token.kind != tdl::TokenKind::end;
}

/// It begins with a statement of TDL, and ALE's "sub [" and "intro [" stand only where TDL allows them: in
/// its comments, strings and brackets. Prolog's scanner would look into those.
bool is_surely_tdl(const SourceFile& file) {
  const auto first = tdl::Parser(file.source).next(tdl::EnvironmentKind::type);
  if (!first || std::holds_alternative<tdl::SyntaxError>(*first)) return false;
  tdl::Lexer lexer(file.source.text());
  tdl::Token before;
  tdl::Token word;
  for (tdl::Token token = lexer.next(); token.kind != tdl::TokenKind::end; token = lexer.next()) {
    if (before.kind == tdl::TokenKind::identifier && (word.text == "sub" || word.text == "intro") &&
        token.text == "[")
      return false;
    before = std::exchange(word, token);
  }
  return true;
}

bool looks_like_prolog(std::string_view text) {
  return text.find(":-") != std::string_view::npos || text.find("--->") != std::string_view::npos;
}

/// The surest signs come first: ALE grammars may hold ":=", and almost anything is a table.
HierarchyFormat recognise_format(const std::vector<SourceFile>& files) {
  const auto some_file = [&](bool (*test)(std::string_view)) {
    return std::ranges::any_of(files, [&](const SourceFile& file) { return test(file.source.text()); });
  };
  if (some_file(is_trale_signature)) return HierarchyFormat::trale;
  const auto is_ale = [](const SourceFile& file) {
    return !is_surely_tdl(file) && has_ale_signature(file.source.text());
  };
  if (std::ranges::any_of(files, is_ale)) return HierarchyFormat::ale;
  if (files.empty() || some_file(looks_like_tdl)) return HierarchyFormat::tdl;
  return some_file(looks_like_prolog) ? HierarchyFormat::ale : HierarchyFormat::table;
}

Hierarchy load_files(const std::vector<SourceFile>& files, std::optional<HierarchyFormat> given,
                     const HierarchyOptions& options) {
  const HierarchyFormat format = given ? *given : recognise_format(files);
  if (options.root && options.root != "bot" &&
      (format == HierarchyFormat::ale || format == HierarchyFormat::trale)) {
    const textio::Diagnostic refusal{
        {files.empty() ? "" : files[0].source.name()},
        "the root of an ALE or TRALE signature is always 'bot'; leave out --root"};
    throw HierarchyError({refusal});
  }
  switch (format) {
    case HierarchyFormat::ale:
      return load_ale(files, options);
    case HierarchyFormat::trale:
      return load_trale(files, options);
    case HierarchyFormat::table:
      return load_table(files, options);
    case HierarchyFormat::tdl:
      break;
  }
  return tdl::load(files, options);
}

}  // namespace

Hierarchy read_hierarchy(const std::vector<std::filesystem::path>& files,
                         std::optional<HierarchyFormat> format, const HierarchyOptions& options) {
  std::vector<SourceFile> sources;
  std::vector<textio::Diagnostic> errors;
  for (const std::filesystem::path& path : files) {
    try {
      std::error_code missing;
      const bool may_be_tdl = format.value_or(HierarchyFormat::tdl) == HierarchyFormat::tdl;
      const auto file = may_be_tdl && is_directory(path, missing) ? tdl::grammar_in_folder(path) : path;
      sources.push_back({textio::Source::read(file, options.on_warning), file});
      if (may_be_tdl) tdl::refuse_lkb_script(sources.back().source, file);
    } catch (const textio::Error& error) {
      errors.push_back(error.diagnostic());
    }
  }
  if (!errors.empty()) throw HierarchyError(std::move(errors));
  return load_files(sources, format, options);
}

Hierarchy hierarchy_from_text(std::string text, std::optional<HierarchyFormat> format,
                              const HierarchyOptions& options) {
  std::vector<SourceFile> sources;
  sources.push_back({textio::Source::from_bytes(std::move(text), "<text>", options.on_warning), {}});
  return load_files(sources, format, options);
}

}  // namespace lingcp::latcode
