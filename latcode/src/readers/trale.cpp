// TRALE's signature files: after `type_hierarchy`, each line has a type, indented below its parent.

#include <algorithm>
#include <unordered_set>

#include "readers/prolog_tokens.hpp"
#include "readers/readers.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::string_view trale_keyword = "type_hierarchy";

std::size_t indentation_at(std::string_view text, std::size_t offset) {
  constexpr std::size_t tab_width = 8;
  const std::string_view before = text.substr(0, offset);
  std::size_t column = 0;
  for (const char byte : before.substr(before.rfind('\n') + 1)) {
    const bool continues_character = (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
    if (!continues_character) column += byte == '\t' ? tab_width : 1;
  }
  return column;
}

class TraleReader {
 public:
  explicit TraleReader(const HierarchyOptions& options) : options_(options) {}

  void read(const textio::Source& source) {
    prolog::Tokens tokens(source.text());
    if (const prolog::Token first = tokens.next(); first.text != trale_keyword) {
      errors_.push_back({source.location_of(first.offset),
                         "a TRALE signature begins with 'type_hierarchy'; name only the signature file"});
      return;
    }
    read_fragment(source, tokens);
    prolog::Token more = tokens.next();
    for (; more.text == trale_keyword; more = tokens.next()) read_fragment(source, tokens);
    if (more.kind != prolog::Kind::end) {
      warn(source.location_of(more.offset),
           "a '.' has ended the hierarchy, so the rest of the file is not read");
    }
  }

  Hierarchy finish() {
    for (const auto& [name, location] : marked_) {
      if (unmarked_.contains(name) || std::ranges::count(marked_, name, &Marked::name) > 1) continue;
      warn(location,
           "'&' marks a type with several parents, but '" + name + "' occurs only here; check its spelling");
    }
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    return builder_.build(options_);
  }

 private:
  struct Level {
    std::size_t indentation;
    std::string type;
  };
  struct Marked {
    std::string name;
    textio::Location location;
  };

  /// From the keyword to the full stop.
  void read_fragment(const textio::Source& source, prolog::Tokens& tokens) {
    path_.clear();
    for (prolog::Token token = tokens.next(); token.kind != prolog::Kind::full_stop; token = tokens.next()) {
      if (token.kind == prolog::Kind::end) {
        warn(source.location_of(token.offset), "the final '.' is missing; the file may be cut off");
        return;
      }
      if (token.kind == prolog::Kind::open_comment) {
        errors_.push_back({source.location_of(token.offset), "this comment is never closed; add '*/'"});
      } else if (token.begins_line) {
        read_line(source, token, tokens);
      }
    }
  }

  /// Reads the type that begins the line, and leaves its features.
  void read_line(const textio::Source& source, const prolog::Token& first, prolog::Tokens& tokens) {
    const textio::Location location = source.location_of(first.offset);
    const bool is_marked = first.text == "&";
    const prolog::Token head = is_marked ? tokens.next() : first;
    if (!head.is_atom() && head.kind != prolog::Kind::variable) {
      errors_.push_back({location, "expected the name of a type at the start of this line"});
      return;
    }
    const std::string name = whole_name(head, tokens);
    const prolog::Token after = tokens.peek();
    if (after.text.starts_with(':')) return;  // More features of the type above.
    if (is_marked) {
      marked_.push_back({name, location});
    } else {
      unmarked_.insert(name);
    }
    place({indentation_at(source.text(), first.offset), name}, location);
  }

  /// Prolog would take `non-head` for three tokens.
  static std::string whole_name(prolog::Token piece, prolog::Tokens& tokens) {
    std::string name = piece.name();
    for (prolog::Token next = tokens.peek(); next.offset == piece.offset + piece.text.size();
         next = tokens.peek()) {
      if (next.text.empty() || next.text[0] == ':' || next.kind == prolog::Kind::full_stop) break;
      piece = tokens.next();
      name += piece.name();
    }
    return name;
  }

  void place(Level level, const textio::Location& location) {
    std::size_t sibling_indentation = level.indentation;
    for (; !path_.empty() && path_.back().indentation >= level.indentation; path_.pop_back()) {
      sibling_indentation = path_.back().indentation;
    }
    const std::string parent = path_.empty() ? std::string(prolog::bottom_name) : path_.back().type;
    if (sibling_indentation != level.indentation) {
      warn(location, "'" + level.type + "' lines up with no type above it, and is put under '" + parent +
                         "'; indent it like its siblings");
    }
    builder_.declare(level.type, location);
    if (!path_.empty()) builder_.link(level.type, parent, location);
    path_.push_back(std::move(level));
  }

  void warn(const textio::Location& location, const std::string& message) const {
    textio::warn(options_.on_warning, location, message);
  }

  const HierarchyOptions& options_;
  HierarchyBuilder builder_{std::string(prolog::bottom_name)};
  std::vector<Level> path_;
  std::vector<Marked> marked_;
  std::unordered_set<std::string> unmarked_;
  std::vector<textio::Diagnostic> errors_;
};

}  // namespace

bool is_trale_signature(std::string_view text) {
  prolog::Tokens tokens(text);
  return tokens.next().text == trale_keyword && tokens.next().begins_line;
}

Hierarchy load_trale(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  TraleReader reader(options);
  for (const SourceFile& file : files) reader.read(file.source);
  return reader.finish();
}

}  // namespace lingcp::latcode
