// Time, flags and the surroundings of a program; and the built-ins of LiLFeS that are left out.

#include <array>
#include <chrono>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <map>

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

bool environment_variable(Call& call) {
  const char* const value = std::getenv(call.text(0).c_str());
  return value != nullptr && call.give_text(1, value);
}

bool current_date(Call& call) {
  const std::time_t now = std::time(nullptr);
  std::tm local{};
  std::array<char, 64> text{};
  return call.give_text(
      0, {text.data(), std::strftime(text.data(), text.size(), "%a %b %e %T %Y", localtime_r(&now, &local))});
}

/// Seconds and microseconds since 1970, after the whole days if there are three arguments.
bool current_time(Call& call, bool has_days) {
  using namespace std::chrono;
  auto rest = duration_cast<microseconds>(system_clock::now().time_since_epoch());
  if (has_days) {
    if (!call.give_integer(0, rest / days(1))) return false;
    rest %= days(1);
  }
  const std::size_t next = has_days ? 1 : 0;
  return call.give_integer(next, rest / seconds(1)) &&
         call.give_integer(next + 1, (rest % seconds(1)).count());
}

/// Named stopwatches, in milliseconds of processor time.
class Stopwatches {
 public:
  bool start(Call& call) {
    watches_[call.text(0)].starts.push_back(std::clock());
    return true;
  }
  std::clock_t stop(Call& call) {
    Watch& watch = watches_[call.text(0)];
    if (watch.starts.empty()) call.refuse(0, "a name that start_prof was given");
    const std::clock_t elapsed = std::clock() - watch.starts.back();
    watch.starts.pop_back();
    watch.total += elapsed;
    ++watch.runs;
    return elapsed / ticks_per_millisecond;
  }
  bool give_total(Call& call, bool has_runs) {
    const auto watch = watches_.find(call.text(0));
    return watch != watches_.end() && call.give_integer(1, watch->second.total / ticks_per_millisecond) &&
           (!has_runs || call.give_integer(2, watch->second.runs));
  }

 private:
  static constexpr std::clock_t ticks_per_millisecond = CLOCKS_PER_SEC / 1000;
  struct Watch {
    std::vector<std::clock_t> starts;
    std::clock_t total = 0;
    std::size_t runs = 0;
  };
  std::map<std::string, Watch> watches_;
};

class Flags {
 public:
  bool read(Call& call) {
    if (call.text(0) == "argv") return call.give_texts(1, call.library.arguments);
    if (call.text(0) == "include-path") return call.give_texts(1, call.environment.search_path());
    return call.give_integer(1, number(call));
  }
  bool replace(Call& call) {
    if (!read(call)) return false;
    number(call) = call.integer(2);
    return true;
  }

 private:
  std::int64_t& number(Call& call) {
    if (call.text(0) == "warning") return call.library.warning_level;
    const auto flag = idle_.find(call.text(0));
    if (flag == idle_.end())
      call.refuse(0, R"(a flag such as "warning"; "argv" and "include-path" can only be read)");
    return flag->second;
  }

  /// They keep their values, but change nothing.
  std::map<std::string_view, std::int64_t> idle_{
      {"quiet", 0}, {"no_initialize", 0}, {"no_user_initialize", 0}, {"warn-module-override", 0}};
};

bool program_argument(Call& call) {
  const std::vector<std::string>& arguments = call.library.arguments;
  if (call.integer(0) < 0 || call.integer(0) >= std::ssize(arguments))
    call.refuse(0, "below the number of arguments");
  return call.give_text(1, arguments[static_cast<std::size_t>(call.integer(0))]);
}

/// The clauses of a text as a list, and for each a list of pairs of a name and a variable.
bool evaluate_text(Call& call, bool has_variables) {
  const auto terms = call.environment.read_terms(call.text(0), "<eval>");
  if (!terms) return false;
  std::vector<Cell*> clauses;
  std::vector<Cell*> variables;
  for (const Environment::ReadTerm& term : *terms) {
    clauses.push_back(term.node);
    std::vector<Cell*> pairs;
    pairs.reserve(term.variables.size());
    for (const auto& [name, node] : term.variables)
      pairs.push_back(call.make_list(std::array{call.make_text(name), node}));
    variables.push_back(call.make_list(pairs));
  }
  return call.give_list(1, clauses) && (!has_variables || call.give_list(2, variables));
}

/// For the module lillib/system. The second argument is 1 if the directory was made, and 0 if it was there.
bool make_directory(Call& call) {
  std::error_code error;
  const bool is_new = std::filesystem::create_directory(call.text(0), error);
  if (error) throw Refusal("cannot make " + call.text(0) + ": " + error.message());
  return call.give_integer(1, is_new ? 1 : 0);
}

bool refuse_module(Call& call) {
  throw Error(call.text(0) + " is not available: lingcp leaves out the CGI and socket modules of LiLFeS");
}

/// `predicates` has entries such as "system/1", each followed by a space.
void leave_out(Environment& environment, std::string_view what, std::string_view predicates) {
  while (!predicates.empty()) {
    const std::string_view entry = predicates.substr(0, predicates.find(' '));
    predicates.remove_prefix(entry.size() + 1);
    environment.add_builtin(entry.substr(0, entry.size() - 2), static_cast<std::size_t>(entry.back() - '0'),
                            [=](Machine&) -> bool {
                              throw Error(std::string(entry) + " is not available: lingcp leaves out the " +
                                          std::string(what) + " built-ins of LiLFeS");
                            });
  }
}

void add_left_out(Environment& environment) {
  leave_out(environment, "socket",
            "open_socket_stream/3 open_server_stream/2 accept_connection/1 close_connection/1 ");
  leave_out(environment, "CGI",
            "stringize_xhtml_cgi/2 stringize_xhtml_document/2 stringize_xhtml_fragment/2 xhtml_to_xml/2 ");
  leave_out(environment, "tracing", "trace/1 notrace/1 ");
  leave_out(environment, "shell", "system/1 open_pty_stream/3 open_process_stream/4 load_so/1 ");
  leave_out(
      environment, "database",
      "db_open/1 db_open/3 db_open/4 db_open_env/3 db_config/1 db_sync/1 db_close/1 db_find/1 db_find/2 "
      "db_insert/1 db_delete/1 db_update/2 db_clear/1 db_findall/2 db_first/2 db_last/2 db_next/2 db_prev/2 "
      "db_save/2 db_load/2 db_reserve/2 db_reserve_k/2 db_reserve_m/2 db_size/2 db_size_k/2 db_size_m/2 "
      "db_capacity/2 db_capacity_k/2 db_capacity_m/2 print_statistics/1 save_array/2 load_array/2 ");
}

}  // namespace

void add_system(Library& library) {
  constexpr std::string_view version = "lingcp, for the language of LiLFeS 1.4";
  const auto watches = std::make_shared<Stopwatches>();
  const auto flags = std::make_shared<Flags>();
  library.define({
      {"getenv", 2, environment_variable},
      {"environ", 2, environment_variable},
      {"getdate", 1, current_date},
      {"now", 1, current_date},
      {"gettime", 2, [](Call& call) { return current_time(call, false); }},
      {"gettime", 3, [](Call& call) { return current_time(call, true); }},
      {"start_prof", 1, [=](Call& call) { return watches->start(call); }},
      {"stop_prof", 1,
       [=](Call& call) {
         watches->stop(call);
         return true;
       }},
      {"stop_prof", 2, [=](Call& call) { return call.give_integer(1, watches->stop(call)); }},
      {"total_prof", 2, [=](Call& call) { return watches->give_total(call, false); }},
      {"total_prof", 3, [=](Call& call) { return watches->give_total(call, true); }},
      {"lilfes_flag", 2, std::bind_front(&Flags::read, flags)},
      {"prolog_flag", 2, std::bind_front(&Flags::read, flags)},
      {"lilfes_flag", 3, std::bind_front(&Flags::replace, flags)},
      {"prolog_flag", 3, std::bind_front(&Flags::replace, flags)},
      {"get_argc", 1, [](Call& call) { return call.give_integer(0, call.library.arguments.size()); }},
      {"get_argv", 2, program_argument},
      {"lilfes_version", 1, [=](Call& call) { return call.give_text(0, version); }},
      {"lilfes_version", 2, [=](Call& call) { return call.give_text(0, version) && call.give_text(1, ""); }},
      {"eval", 2, [](Call& call) { return evaluate_text(call, false); }},
      {"eval", 3, [](Call& call) { return evaluate_text(call, true); }},
      {"lillib_left_out", 1, refuse_module},
      {"lillib_mkdir", 2, make_directory},
  });
  add_left_out(library.environment);
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
