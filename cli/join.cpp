#include <lingcp/latcode/code_table.hpp>
#include <lingcp/textio/text.hpp>

#include "commands.hpp"
#include "support/console.hpp"
#include "support/json_writer.hpp"

namespace lingcp::cli {
namespace {

class JoinCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.option("codes", file_, "CODES", "A code file from 'lingcp encode -o'");
    flags.option("a", left_, "TYPE", "A type's name");
    flags.option("b", right_, "TYPE", "Another type's name");
    for (const char* name : {"codes", "a", "b"}) flags.require(name);
    flags.flag("--json", json_, "Write one JSON object");
    flags.examples({"lingcp join erg.codes noun_or_nomger noun", "lingcp join erg.codes -- + -"});
  }

  ExitCode run() override {
    try {
      const auto table = latcode::CodeTable::open(file_.value());
      const latcode::TypeId left = type_named(table, left_.value());
      const auto join = table.join(left, type_named(table, right_.value()));
      const std::string name(join ? table.name(*join) : "fail");
      JsonWriter json;
      json.begin_object().key("joinable").boolean(join.has_value());
      if (join) json.key("join").string(name);
      print((json_ ? json.end_object().take() : name) + "\n");
      return ExitCode::answered;
    } catch (const textio::Error& error) {
      if (json_)
        print(JsonWriter().begin_object().key("error").string(error.what()).end_object().take() + "\n");
      throw;
    }
  }

 private:
  /// TDL ignores case, and its names are stored in lower case.
  [[nodiscard]] latcode::TypeId type_named(const latcode::CodeTable& table, const std::string& word) const {
    const std::string name = textio::normalize(word);
    if (const auto type = table.find(name)) return *type;
    if (const auto type = table.find(textio::to_lower(name))) return *type;
    std::vector<std::string> names;
    names.reserve(table.size());
    for (std::size_t type = 0; type < table.size(); ++type)
      names.emplace_back(table.name(latcode::type_at(type)));
    throw textio::Error({file_.value()}, "there is no type '" + name + "'" + textio::suggestion(name, names));
  }

  std::optional<std::string> file_;
  std::optional<std::string> left_;
  std::optional<std::string> right_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> join_command() { return std::make_unique<JoinCommand>(); }

}  // namespace lingcp::cli
