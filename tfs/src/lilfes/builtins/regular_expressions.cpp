// POSIX extended regular expressions, which are the ones that LiLFeS programs are written for.

#include <algorithm>
#include <array>
#include <map>

#include <regex.h>

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

struct MatchOptions {
  int compiling = REG_EXTENDED;
  int matching = 0;
  bool is_global = false;
};

MatchOptions options_argument(Call& call) {
  MatchOptions options;
  for (const std::string& name : call.texts(1)) {
    if (name == "ICASE" || name == "i") {
      options.compiling |= REG_ICASE;
    } else if (name == "NEWLINE") {
      options.compiling |= REG_NEWLINE;
    } else if (name == "NOTBOL" || name == "NOTEOL") {
      options.matching |= name == "NOTBOL" ? REG_NOTBOL : REG_NOTEOL;
    } else if (name == "GLOBAL" || name == "g") {
      options.is_global = true;
    } else {
      call.refuse(1, "a list of the options i, g, ICASE, GLOBAL, NEWLINE, NOTBOL and NOTEOL");
    }
  }
  return options;
}

class Expression {
 public:
  Expression(const std::string& pattern, int flags) {
    if (const int status = regcomp(&compiled_, pattern.c_str(), flags); status != 0) {
      std::array<char, 128> reason{};
      regerror(status, &compiled_, reason.data(), reason.size());
      throw Refusal('"' + pattern + "\" is no regular expression: " + reason.data());
    }
  }
  Expression(const Expression&) = delete;
  ~Expression() { regfree(&compiled_); }

  /// The first match and its groups, or every match without its groups.
  [[nodiscard]] std::vector<regmatch_t> find(const std::string& text, const MatchOptions& options) const {
    const auto size = static_cast<regoff_t>(text.size());
    std::vector<regmatch_t> found(options.is_global ? 1 : compiled_.re_nsub + 1);
    std::vector<regmatch_t> all;
    for (regoff_t start = 0; start <= size;) {
      found[0] = {start, size};
      if (regexec(&compiled_, text.c_str(), found.size(), found.data(), options.matching | REG_STARTEND) != 0)
        break;
      if (!options.is_global) return found;
      all.push_back(found[0]);
      start = std::max(found[0].rm_eo, found[0].rm_so + 1);
    }
    return all;
  }

 private:
  regex_t compiled_{};
};

std::string slice(const std::string& text, regoff_t begin, regoff_t end) {
  return begin < 0 ? "" : text.substr(static_cast<std::size_t>(begin), static_cast<std::size_t>(end - begin));
}

/// In each call, the pattern is the first argument; `next` is the one after it and its options.
class Matcher {
 public:
  std::vector<regmatch_t> find(Call& call, const MatchOptions& options, std::size_t subject) {
    constexpr std::size_t most_expressions = 256;
    if (compiled_.size() > most_expressions) compiled_.clear();
    const auto entry =
        compiled_.try_emplace({call.text(0), options.compiling}, call.text(0), options.compiling);
    return entry.first->second.find(call.text(subject), options);
  }

  bool match(Call& call, const MatchOptions& options, std::size_t next) {
    std::vector<std::string> parts;
    for (const regmatch_t part : find(call, options, next))
      parts.push_back(slice(call.text(next), part.rm_so, part.rm_eo));
    return !parts.empty() && call.give_texts(next + 1, parts);
  }

  bool substitute(Call& call, const MatchOptions& options, std::size_t next) {
    const std::string& text = call.text(next + 1);
    std::vector<regmatch_t> matches = find(call, options, next + 1);
    if (matches.empty()) return false;
    if (!options.is_global) matches.resize(1);
    std::string result;
    regoff_t done = 0;
    for (const regmatch_t part : matches)
      result += slice(text, std::exchange(done, part.rm_eo), part.rm_so) + call.text(next);
    return call.give_text(next + 2, result.append(text, static_cast<std::size_t>(done)));
  }

 private:
  std::map<std::pair<std::string, int>, Expression> compiled_;
};

}  // namespace

void add_regular_expressions(Library& library) {
  const auto matcher = std::make_shared<Matcher>();
  library.define({
      {"regex_match", 2, [=](Call& call) { return !matcher->find(call, {}, 1).empty(); }},
      {"regex_match", 3, [=](Call& call) { return matcher->match(call, {}, 1); }},
      {"regex_match", 4, [=](Call& call) { return matcher->match(call, options_argument(call), 2); }},
      {"regex_subst", 4, [=](Call& call) { return matcher->substitute(call, {}, 1); }},
      {"regex_subst", 5, [=](Call& call) { return matcher->substitute(call, options_argument(call), 2); }},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
