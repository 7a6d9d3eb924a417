#include "reader/paradigms.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "reader/descriptions.hpp"

namespace lingcp::dependency::detail {
namespace {

const Pattern& lemma_pattern() {
  static const Pattern pattern{std::size_t{0}};
  return pattern;
}

Pattern substituted(const Pattern& pattern, const std::vector<Pattern>& arguments) {
  Pattern result;
  for (const auto& piece : pattern) {
    if (const auto* const parameter = std::get_if<std::size_t>(&piece)) {
      result.insert(result.end(), arguments[*parameter].begin(), arguments[*parameter].end());
    } else {
      result.push_back(piece);
    }
  }
  return result;
}

/// Reads the rest of a statement: a heading, and indented rows of the shape `forms: description`.
class TableReader {
 public:
  TableReader(Tokens& tokens, Declarations& declared, NameTable<Paradigm>& paradigms, DescriptionPool& pool,
              const std::vector<std::string>& parameters)
      : tokens_(tokens), declared_(declared), paradigms_(paradigms), pool_(pool), parameters_(parameters) {}

  /// A table without forms has the lemma as its only one.
  std::vector<Cell> read(const Token& name) && {
    read_forms();
    const bool is_described = tokens_.accept(":") && !tokens_.at(Token::Kind::end_of_line);
    const auto shared = is_described ? read_shared_description() : pool_.anything();
    while (tokens_.accept(Token::Kind::end_of_line)) read_row();
    if (cells_.empty()) cells_.push_back({lemma_pattern(), pool_.anything()});
    narrow(0, name, shared);
    return std::move(cells_);
  }

 private:
  // Paradigms that use each other can double at each step.
  static constexpr std::size_t most_cells = 10'000;
  static constexpr std::size_t most_pieces = 200;

  void read_row() {
    const Token& start = tokens_.peek();
    const std::size_t first = cells_.size();
    read_forms();
    if (cells_.size() == first) tokens_.fail_expecting("a form in quotes or a paradigm");
    if (tokens_.accept(":")) narrow(first, start, read_shared_description());
  }

  DescriptionPool::Shared read_shared_description() {
    return pool_.written(read_description(tokens_, declared_));
  }

  /// Drops the cells that contradict `description`, so a word can use part of a paradigm.
  void narrow(std::size_t first, const Token& where, DescriptionPool::Shared description) {
    for (std::size_t i = first; i < cells_.size(); ++i) {
      cells_[i].description = pool_.both(tokens_, where, cells_[i].description, description);
    }
    std::erase_if(cells_, [](const Cell& cell) { return cell.description->empty(); });
    if (cells_.size() == first) {
      tokens_.fail(where,
                   "the description contradicts every form here; remove one of the conflicting values");
    }
  }

  void read_forms() {
    while (!tokens_.at(":") && !tokens_.at_line_break()) {
      if (tokens_.at(Token::Kind::string)) {
        cells_.push_back({read_pattern(), pool_.anything()});
      } else if (tokens_.at(Token::Kind::name)) {
        read_use();
      } else {
        tokens_.fail_expecting("a form in quotes, a paradigm or ':'");
      }
    }
  }

  void read_use() {
    const Token& name = tokens_.peek();
    const Paradigm& paradigm = read_paradigm_name();
    std::vector<Pattern> arguments{lemma_pattern()};
    if (tokens_.accept("(")) {
      do {
        arguments.push_back(read_pattern());
      } while (tokens_.accept(","));
      tokens_.expect(")");
    }
    if (arguments.size() != paradigm.parameters.size()) fail_arity(name, paradigm);
    for (const Cell& cell : paradigm.cells) {
      cells_.push_back({substituted(cell.form, arguments), cell.description});
      if (cells_.size() > most_cells || cells_.back().form.size() > most_pieces) {
        tokens_.fail(name,
                     fmt::format("a table has at most {} forms of {} pieces each", most_cells, most_pieces));
      }
    }
  }

  const Paradigm& read_paradigm_name() {
    const Token& name = tokens_.peek();
    if (paradigms_.find(name.text) == nullptr &&
        (declared_.classes.find(name.text) != nullptr || declared_.values.find(name.text) != nullptr)) {
      tokens_.fail(name, fmt::format("'{}' is no paradigm; classes and values come after ':'", name.text));
    }
    return paradigms_.read(tokens_);
  }

  [[noreturn]] void fail_arity(const Token& name, const Paradigm& paradigm) const {
    std::string usage = name.text;
    for (std::size_t i = 1; i < paradigm.parameters.size(); ++i) {
      usage += (i == 1 ? "(" : ", ") + paradigm.parameters[i];
    }
    if (paradigm.parameters.size() > 1) usage += ')';
    tokens_.fail(name, fmt::format("wrong number of stems; this paradigm is used as '{}'", usage));
  }

  Pattern read_pattern() {
    const Token& token = tokens_.expect(Token::Kind::string, "a stem in quotes");
    Pattern pattern;
    std::string_view rest = token.text;
    for (auto open = rest.find('{'); open != std::string_view::npos; open = rest.find('{')) {
      const bool is_escaped = rest.substr(open, 2) == "{{";
      const std::size_t close = is_escaped ? open + 1 : rest.find('}', open);
      if (close == std::string_view::npos)
        tokens_.fail(token, "'{' is not closed; add '}', or write '{{' for a brace");
      pattern.emplace_back(std::string(rest.substr(0, is_escaped ? close : open)));
      if (!is_escaped) pattern.emplace_back(parameter_named(token, rest.substr(open + 1, close - open - 1)));
      rest.remove_prefix(close + 1);
    }
    pattern.emplace_back(std::string(rest));
    return pattern;
  }

  [[nodiscard]] std::size_t parameter_named(const Token& pattern, std::string_view name) const {
    const auto place = std::find(parameters_.begin(), parameters_.end(), name);
    if (place == parameters_.end()) {
      fail_unknown(tokens_, {Token::Kind::name, std::string(name), pattern.offset}, "parameter", parameters_);
    }
    return static_cast<std::size_t>(place - parameters_.begin());
  }

  Tokens& tokens_;
  Declarations& declared_;
  NameTable<Paradigm>& paradigms_;
  DescriptionPool& pool_;
  const std::vector<std::string>& parameters_;
  std::vector<Cell> cells_;
};

/// `pattern` has no parameter but the lemma.
std::string spelled_out(const Pattern& pattern, const std::string& lemma) {
  std::string form;
  for (const auto& piece : pattern) {
    const auto* const text = std::get_if<std::string>(&piece);
    form += text != nullptr ? *text : lemma;
  }
  return textio::normalize(form);
}

std::size_t hash_of(const Description& description) {
  std::size_t hash = 0;
  const auto mix = [&](auto part) { hash = hash * 31 + static_cast<std::size_t>(part); };
  for (const Alternative& alternative : description) {
    for (const auto& [feature, values] : alternative.agrs) {
      mix(feature);
      std::ranges::for_each(values, mix);
    }
    for (const auto& [role, slot] : alternative.valency) {
      mix(role);
      std::ranges::for_each(slot.restrictions, mix);
    }
  }
  return hash;
}

}  // namespace

DescriptionPool::Shared DescriptionPool::written(Description description) {
  const std::size_t hash = hash_of(description);
  for (auto [known, end] = written_by_hash_.equal_range(hash); known != end; ++known) {
    if (*known->second == description) return known->second;
  }
  return written_by_hash_.emplace(hash, &descriptions_.emplace_back(std::move(description)))->second;
}

DescriptionPool::Shared DescriptionPool::both(const Tokens& tokens, const Token& where, Shared left,
                                              Shared right) {
  if (left == anything()) return right;
  if (right == anything()) return left;
  Shared& result = conjunctions_[{left, right}];
  if (result == nullptr) result = &descriptions_.emplace_back(conjoin_at(tokens, where, *left, *right));
  return result;
}

DescriptionPool::Shared DescriptionPool::either(Shared left, Shared right) {
  Shared& result = disjunctions_[{left, right}];
  if (result == nullptr) result = &descriptions_.emplace_back(disjoin(*left, *right));
  return result;
}

void ParadigmReader::read_paradigm(Tokens& tokens, Declarations& declared) {
  const Token& name = tokens.expect(Token::Kind::name, "the name of the paradigm");
  Paradigm paradigm;
  if (tokens.accept("(")) {
    do {
      const Token& parameter = tokens.expect(Token::Kind::name, "the name of a parameter");
      if (std::count(paradigm.parameters.begin(), paradigm.parameters.end(), parameter.text) > 0) {
        tokens.fail(parameter,
                    fmt::format("'{}' is a parameter already; remove or rename it", parameter.text));
      }
      paradigm.parameters.push_back(parameter.text);
    } while (tokens.accept(","));
    tokens.expect(")");
  }
  paradigm.cells = TableReader(tokens, declared, paradigms_, pool_, paradigm.parameters).read(name);
  paradigms_.declare(tokens, name, std::move(paradigm));
}

void ParadigmReader::read_word(Tokens& tokens, Declarations& declared) {
  const Token& lemma = tokens.expect(Token::Kind::string, "a lemma in quotes");
  const std::vector<std::string> parameters{"lemma"};
  std::map<std::string, DescriptionPool::Shared> forms;
  for (const Cell& cell : TableReader(tokens, declared, paradigms_, pool_, parameters).read(lemma)) {
    auto& description = forms[spelled_out(cell.form, lemma.text)];
    description = description == nullptr ? cell.description : pool_.either(description, cell.description);
  }
  for (const auto& [form, description] : forms) {
    if (form.empty() || form.find_first_of(" \t") != std::string::npos) {
      tokens.fail(lemma, fmt::format("the form \"{}\" is not one word; give each word its own entry", form));
    }
    auto& entries = declared.grammar.lexicon[form];
    for (const Alternative& alternative : *description) entries.push_back(entry_of(lemma.text, alternative));
  }
}

}  // namespace lingcp::dependency::detail
