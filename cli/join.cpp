#include <algorithm>
#include <span>

#include <lingcp/latcode/type_links.hpp>
#include <lingcp/textio/input.hpp>
#include <lingcp/textio/text.hpp>

#include "commands.hpp"
#include "support/console.hpp"
#include "support/json.hpp"

namespace lingcp::cli {
namespace {

using latcode::TypeId;

/// A type's name as the user gave it, and the place to blame if there is no such type.
struct Word {
  std::string text;
  textio::Location location;
};

/// Types that are related to a join, with their heading in text and their key in JSON.
struct Relatives {
  std::string_view heading;
  std::string_view key;
  std::vector<std::string_view> names;
};

/// A line with a tab between its names is split only at tabs, since a name may have spaces.
std::vector<Word> words_of(std::string_view line, const textio::Location& start) {
  constexpr std::string_view blanks = " \t";
  line = line.substr(0, line.find_last_not_of(blanks) + 1);
  std::size_t begin = line.find_first_not_of(blanks);
  const char separator = line.find('\t', begin) == std::string_view::npos ? ' ' : '\t';
  std::vector<Word> words;
  for (textio::Location place = start; begin != std::string_view::npos;
       begin = line.find_first_not_of(blanks)) {
    place = textio::advance(place, line.substr(0, begin));
    line.remove_prefix(begin);
    std::string_view word = line.substr(0, line.find(separator));
    word = word.substr(0, word.find_last_not_of(' ') + 1);
    words.push_back({std::string(word), place});
    place = textio::advance(place, word);
    line.remove_prefix(word.size());
  }
  return words;
}

std::string as_text(std::string_view join, std::span<const Relatives> lists) {
  std::string text(join);
  for (const Relatives& list : lists) {
    text.append("\n  ").append(list.heading).append(":");
    for (const std::string_view name : list.names) {
      const bool is_plain = name.find_first_of(" \t\n\"") == std::string_view::npos;
      text.append(" ").append(is_plain ? std::string(name) : JsonWriter().string(name).take());
    }
  }
  return text;
}

std::string as_json(std::string_view join, std::span<const Relatives> lists) {
  JsonWriter json;
  json.begin_object().key("joinable").boolean(true).key("join").string(join);
  for (const Relatives& list : lists) json.key(list.key).strings(list.names);
  return json.end_object().take();
}

/// What is asked beside the join's name.
struct Request {
  bool parents = false;
  bool children = false;
  bool declared = false;
  bool json = false;

  [[nodiscard]] bool needs_links() const { return parents || children || declared; }
  /// The join of one type is that type, which is worth asking only for its relatives.
  [[nodiscard]] std::size_t fewest_types() const { return needs_links() ? 1 : 2; }
};

class Answerer {
 public:
  Answerer(latcode::CodeTable table, Request request) : table_(std::move(table)), request_(request) {
    if (request.needs_links()) links_.emplace(table_);
  }

  /// Throws `textio::Error` for an unknown type, even if the types before it have no join.
  [[nodiscard]] std::string answer(std::span<const Word> query) const {
    std::optional<TypeId> join = table_.root();
    for (const Word& word : query) {
      const TypeId type = type_named(word);
      if (join) join = table_.join(*join, type);
    }
    if (!join) return request_.json ? R"({"joinable":false})" : "fail";
    return (request_.json ? as_json : as_text)(table_.name(*join), relatives_of(*join));
  }

 private:
  /// TDL ignores case, and its names are stored in lower case.
  [[nodiscard]] TypeId type_named(const Word& word) const {
    const std::string name = textio::normalize(word.text);
    if (const auto type = table_.find(name)) return *type;
    if (const auto type = table_.find(textio::to_lower(name))) return *type;
    std::vector<std::string> names;
    names.reserve(table_.size());
    for (std::size_t type = 0; type < table_.size(); ++type)
      names.emplace_back(table_.name(latcode::type_at(type)));
    throw textio::Error(word.location, "there is no type '" + name + "'" + textio::suggestion(name, names));
  }

  [[nodiscard]] std::vector<Relatives> relatives_of(TypeId type) const {
    std::vector<Relatives> lists;
    if (!links_) return lists;
    if (request_.parents) lists.push_back({"parents", "parents", names_of(links_->parents(type))});
    if (request_.children) lists.push_back({"children", "children", names_of(links_->children(type))});
    if (request_.declared) {
      lists.push_back(
          {"declared supertypes", "declared_supertypes", names_of(links_->declared_supertypes(type))});
      lists.push_back({"declared subtypes", "declared_subtypes", names_of(links_->declared_subtypes(type))});
    }
    return lists;
  }

  [[nodiscard]] std::vector<std::string_view> names_of(std::span<const TypeId> types) const {
    std::vector<std::string_view> names;
    names.reserve(types.size());
    for (const TypeId type : types) names.push_back(table_.name(type));
    std::ranges::sort(names);
    return names;
  }

  latcode::CodeTable table_;
  Request request_;
  std::optional<latcode::TypeLinks> links_;
};

class JoinCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.input("codes", file_, "CODES", "A code file from 'lingcp encode -o'",
                {.kinds = {FileKind::code_file}});
    flags.require("codes");
    flags.option("types", types_, "TYPE",
                 "The types to join; without any, each line of standard input names some");
    flags.flag("--parents", request_.parents,
               "Also write the immediate supertypes of the join, or of one type");
    flags.flag("--children", request_.children, "Also write its immediate subtypes");
    flags.flag("--declared", request_.declared,
               "Also write the declared types that a glb- name stands for: the nearest above and below it");
    flags.flag("--json", request_.json, "Write one JSON object for each query");
    flags.examples({"lingcp join erg.codes noun_or_nomger noun", "lingcp join erg.codes -- + -",
                    "lingcp join erg.codes --parents --children noun",
                    "lingcp join erg.codes --json < queries.txt"});
  }

  ExitCode run() override {
    if (types_.size() == 1 && types_[0] == "-" && !request_.needs_links()) types_.clear();
    if (!types_.empty() && types_.size() < request_.fewest_types()) throw UsageError(too_few_types);
    if (types_.empty() && file_ == "-")
      throw UsageError("the code file and the queries cannot both come from standard input");
    try {
      const Answerer answerer(latcode::CodeTable::open(file_.value()), request_);
      if (types_.empty()) return answer_standard_input(answerer);
      std::vector<Word> query;
      query.reserve(types_.size());
      for (const std::string& type : types_) query.push_back({type, {file_.value()}});
      print(answerer.answer(query) + "\n");
      return ExitCode::answered;
    } catch (const textio::Error& error) {
      if (request_.json) print_as_json(error);
      throw;
    }
  }

 private:
  static constexpr const char* too_few_types =
      "name two types or more, or ask about one with --parents, --children or --declared";

  static void print_as_json(const textio::Error& error) {
    print(JsonWriter().begin_object().key("error").string(error.what()).end_object().take() + "\n");
  }

  /// Each answer is flushed, for a program that waits for it before it asks again.
  [[nodiscard]] ExitCode answer_standard_input(const Answerer& answerer) const {
    auto input = textio::TextStream::open("-", report);
    bool was_asked = false;
    bool all_answered = true;
    while (const auto line = input.read_line()) {
      const std::vector<Word> query = words_of(*line, {input.name(), input.line_number(), 1});
      if (query.empty()) continue;
      was_asked = true;
      all_answered = answer_line(answerer, query) && all_answered;
      flush_output();
    }
    if (!was_asked) throw UsageError("name the types to join, as arguments or on standard input");
    return all_answered ? ExitCode::answered : ExitCode::item_failed;
  }

  /// A faulty query gets a line too, so that the answers stay in step with the queries.
  [[nodiscard]] bool answer_line(const Answerer& answerer, std::span<const Word> query) const {
    std::string answer;
    try {
      if (query.size() < request_.fewest_types()) throw textio::Error(query.front().location, too_few_types);
      answer = answerer.answer(query);
    } catch (const textio::Error& error) {
      report(error.diagnostic());
      request_.json ? print_as_json(error) : print("error\n");
      return false;
    }
    print(answer + "\n");
    return true;
  }

  std::optional<std::string> file_;
  std::vector<std::string> types_;
  Request request_;
};

}  // namespace

std::unique_ptr<Command> join_command() { return std::make_unique<JoinCommand>(); }

}  // namespace lingcp::cli
