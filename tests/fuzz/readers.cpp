#include "readers.hpp"

#include <cstring>

#include <zlib.h>

#include <lingcp/dependency/suite.hpp>
#include <lingcp/dependency/treebank.hpp>
#include <lingcp/dominance/classes.hpp>
#include <lingcp/dominance/equivalences.hpp>
#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/solve.hpp>
#include <lingcp/dominance/write.hpp>
#include <lingcp/latcode/code_table.hpp>
#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/tdl.hpp>
#include <lingcp/tfs/grammar.hpp>

#include "lilfes/session.hpp"
#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Bytes = const std::string&;

SearchOptions briefly() {
  return {.solution_limit = 2, .time_limit = Seconds(0.2), .memory_limit = 64 << 20, .work_limit = 200};
}
std::string sample(const char* path) { return read_bytes(project_file("tests/samples") / path); }

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

void decode(Bytes bytes) {
  const textio::Source source = textio::Source::from_bytes(bytes);
  std::string pieces;
  for (auto stream = textio::TextStream::from_bytes(bytes); const auto piece = stream.read_piece();)
    pieces += *piece;
  require(pieces == source.text(), "the pieces of a text are not the text");
  require(source.location_of(pieces.size()).line > 0, "the end of a text has no line");
}

void solve_items(dominance::Reader reader) {
  while (const auto item = reader.next()) {
    if (const auto* fault = std::get_if<textio::Diagnostic>(&item->content))
      throw textio::Error(fault->location, fault->message);
    const auto* const mrs = std::get_if<dominance::Mrs>(&item->content);
    const auto problem = mrs != nullptr ? dominance::Problem(*mrs)
                                        : dominance::Problem(std::get<dominance::Constraint>(item->content));
    classify(problem);
    to_svg(problem);
    for (const auto& reading : solve(problem, briefly())) to_formula(reading);
  }
}

/// The tables are parted by form feeds.
void read_profile(Bytes bytes) {
  ScratchFolder folder;
  std::size_t start = 0;
  for (const char* table : {"relations", "item", "parse", "result"}) {
    const std::size_t end = std::min(bytes.find('\f', start), bytes.size());
    folder.write(table, bytes.substr(start, end - start));
    start = std::min(end + 1, bytes.size());
  }
  solve_items(dominance::Reader::open(folder.path()));
}

const dependency::Grammar& sample_grammar() {
  static const auto grammar = dependency::Grammar::from_text(sample("dependency_grammar/sample.dg"));
  return grammar;
}

dependency::Problem sample_problem() {
  static const auto sentence =
      dependency::ConlluReader(textio::TextStream::from_bytes(sample("conllu/sample.conllu"))).next();
  return sample_grammar().problem(sentence.value());
}

void rank(const dependency::Problem& problem, const dependency::ArcScores& scores = {}) {
  for (const auto& best :
       solve(dependency::BestTrees{problem, scores, dependency::Constraints::soft}, briefly())) {
    to_text(best.tree, dependency::Detail::features);
    to_conllu(best.tree, "id");
    dependency::to_svg({&best.tree, 1});
  }
}

void read_conllu(Bytes bytes) {
  dependency::ConlluReader reader(textio::TextStream::from_bytes(bytes));
  while (const auto sentence = reader.next()) {
    to_conllu(*sentence, nullptr);
    to_conllu(*sentence, nullptr, {}, {.keep = {.heads = true}, .copy = 2});
    const std::string induced = dependency::induce({&*sentence, 1}, {.epochs = 0});
    try {
      dependency::Grammar::from_text(induced);
    } catch (const textio::Error& error) {
      throw std::logic_error(std::string("an induced grammar is unreadable: ") + error.what());
    }
    check(sample_grammar(), *sentence);
    rank(sample_grammar().problem(*sentence, {.heads = true}));
  }
}

void for_each_line(Bytes bytes, const std::function<void(std::string_view)>& read) {
  for (auto text = textio::TextStream::from_bytes(bytes); const auto line = text.read_line();) read(*line);
}

void read_hierarchy(Bytes bytes, latcode::HierarchyFormat format) {
  const latcode::Hierarchy hierarchy = latcode::hierarchy_from_text(bytes, format, {.max_added_types = 1000});
  try {
    require(latcode::hierarchy_from_text(to_tdl(hierarchy), latcode::HierarchyFormat::tdl).size() ==
                hierarchy.size(),
            "written TDL has other types");
  } catch (const textio::Error& error) {
    throw std::logic_error(std::string("written TDL is unreadable: ") + error.what());
  }
}

/// With the checksum mended, or no change would get past it.
void read_code_file(std::string bytes) {
  if (bytes.size() >= 16) {
    const auto sum = static_cast<std::uint32_t>(
        crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()) + 16, bytes.size() - 16));
    std::memcpy(&bytes[12], &sum, sizeof sum);
  }
  const auto table = latcode::CodeTable::from_bytes(bytes);
  const std::size_t count = std::min<std::size_t>(table.size(), 40);
  for (std::size_t pair = 0; pair < count * count; ++pair) {
    if (const auto join = table.join(latcode::type_at(pair / count), latcode::type_at(pair % count)))
      require(table.find(table.name(*join)).has_value(), "a type's name is not found");
  }
}

/// Its goals are not run, since they may write files.
void read_lilfes(Bytes bytes) {
  tfs::detail::lilfes::Session session({});
  session.runs_goals = false;
  session.load_source(textio::Source::from_bytes(bytes));
  if (session.error_count() > 0) throw textio::Error({}, "the program has errors");
}

void read_ale(Bytes bytes) {
  tfs::is_ale(textio::Source::from_bytes(bytes));
  const auto grammar = tfs::Grammar::from_text(bytes, "<grammar>", {.limits = briefly()});
  for (const auto& parse : solve(grammar.problem("a café opens"), briefly())) to_text(parse);
}

std::map<std::string, std::function<void(Bytes)>> readers() {
  const auto scope = [](dominance::Format format) {
    return [format](Bytes bytes) {
      solve_items(dominance::Reader(textio::TextStream::from_bytes(bytes), format));
    };
  };
  const auto types = [](latcode::HierarchyFormat format) {
    return [format](Bytes bytes) { read_hierarchy(bytes, format); };
  };
  return {
      {"decoder", decode},
      // With no format, so that the recognition has its turn too.
      {"simple_mrs",
       [](Bytes bytes) { solve_items(dominance::Reader(textio::TextStream::from_bytes(bytes))); }},
      {"prolog_mrs", scope(dominance::Format::prolog_mrs)},
      {"mrx", scope(dominance::Format::mrx)},
      {"mrs_json", scope(dominance::Format::mrs_json)},
      {"domcon_oz", scope(dominance::Format::domcon_oz)},
      {"hole_semantics", scope(dominance::Format::hole_semantics)},
      {"profile", read_profile},
      {"equivalences", [](Bytes bytes) { dominance::Equivalences::from_text(bytes); }},
      {"dependency_grammar",
       [](Bytes bytes) { rank(dependency::Grammar::from_text(bytes).problem("a café opens")); }},
      {"sentences",
       [](Bytes bytes) {
         for_each_line(bytes, [](std::string_view line) { rank(sample_grammar().problem(line)); });
       }},
      {"suite",
       [](Bytes bytes) {
         for_each_line(bytes, [](std::string_view row) { dependency::judgement_from_text(row); });
         dependency::read_suite(textio::TextStream::from_bytes(std::string(bytes)));
       }},
      {"conllu", read_conllu},
      {"arc_scores",
       [](Bytes bytes) {
         for_each_line(bytes, [](std::string_view json) {
           rank(sample_problem(), arc_scores_from_json(json, sample_problem()));
         });
       }},
      {"tdl", types(latcode::HierarchyFormat::tdl)},
      {"ale_signature", types(latcode::HierarchyFormat::ale)},
      {"trale", types(latcode::HierarchyFormat::trale)},
      {"table", types(latcode::HierarchyFormat::table)},
      {"code_file", read_code_file},
      {"lilfes", read_lilfes},
      {"ale", read_ale},
  };
}

}  // namespace

const std::map<std::string, std::function<bool(const std::string&)>>& fuzzed_readers() {
  static const auto all = [] {
    std::map<std::string, std::function<bool(Bytes)>> judged;
    for (const auto& reader : readers()) {
      judged[reader.first] = [read = reader.second](Bytes bytes) {
        try {
          read(bytes);
          return true;
        } catch (const textio::Error&) {
          return false;
        }
      };
    }
    return judged;
  }();
  return all;
}

}  // namespace lingcp::test
