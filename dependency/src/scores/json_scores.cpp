// The scores of a user's own model. docs/reference/tagged-text.md has the format.

#include <bit>
#include <cmath>
#include <limits>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <lingcp/textio/text.hpp>

#include "scores/score_matrix.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency {
namespace detail {
namespace {

using Json = nlohmann::json;

struct JsonShape {
  int depth = 0;
  std::size_t keys = 0;
};

/// The parser's own callback could tell, but it takes quadratic time on a list of objects.
JsonShape shape_of(std::string_view json) {
  JsonShape shape;
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < json.size(); ++at) {
    const char byte = json[at];
    if (byte == '"') in_string = !in_string;
    if (byte == '\\') ++at;
    if (in_string) continue;
    if (byte == '{' || byte == '[') shape.depth = std::max(shape.depth, ++depth);
    if (byte == '}' || byte == ']') --depth;
    if (byte == ':') ++shape.keys;
  }
  return shape;
}

std::size_t keys_in(const Json& value) {
  if (!value.is_structured()) return 0;
  std::size_t keys = value.is_object() ? value.size() : 0;
  for (const Json& part : value) keys += keys_in(part);
  return keys;
}

/// Scripts write an id such as 7 as a number, and escape accents in either form.
std::string text_in(const Json& value) {
  return value.is_string() ? textio::normalize(value.get_ref<const std::string&>()) : value.dump();
}

class JsonScoreReader {
 public:
  JsonScoreReader(const Sentence& sentence, textio::Location location)
      : sentence_(sentence),
        location_(std::move(location)),
        size_(std::max(sentence.tokens.size(), sentence.words.size())),
        scores_(size_, roles().size()),
        is_listed_(size_, roles().size()) {}

  ScoreMatrix read(std::string_view text) && {
    const Json object = parsed(text);
    require_keys(object, "a line", {"arcs", "heads", "default", "sent_id"});
    if (!object.contains("arcs") && !object.contains("heads"))
      fail(R"(there are no scores; give "arcs" or "heads")");
    if (object.contains("sent_id") && sentence_.id && text_in(object["sent_id"]) != *sentence_.id)
      fail(
          fmt::format("these scores are not for the sentence '{}'; give one line for each sentence, in order",
                      *sentence_.id));
    if (object.contains("heads")) read_matrix(object["heads"]);
    if (object.contains("arcs") && !object["arcs"].is_array()) fail(R"("arcs" must be a list)");
    for (const Json& arc : object.value("arcs", Json::array())) read_arc(arc);
    const double otherwise = object.contains("default") ? score_in(object["default"]) : 0;
    scores_.for_each_arc([&](Node dependent, Node head, std::size_t role) {
      if (is_listed_(dependent, head)[role] == 0) scores_(dependent, head)[role] = otherwise;
    });
    return std::move(scores_);
  }

 private:
  [[noreturn]] void fail(std::string message) const { throw textio::Error(location_, std::move(message)); }
  [[nodiscard]] const std::vector<std::string>& roles() const { return sentence_.grammar->role_names(); }

  [[nodiscard]] Json parsed(std::string_view text) const {
    constexpr int most_depth = 10;
    const JsonShape shape = shape_of(text);
    if (shape.depth > most_depth) fail("this JSON is nested too deeply to be scores");
    try {
      Json value = Json::parse(text);
      if (keys_in(value) != shape.keys) fail("an object has a key twice, so one of its values would be lost");
      return value;
    } catch (const Json::parse_error& error) {
      throw textio::Error(textio::advance(location_, text.substr(0, error.byte - 1)),
                          "this is not JSON; give one object a line, and write null for minus infinity");
    } catch (const Json::out_of_range&) {
      fail("a number is too large");
    }
  }

  void require_keys(const Json& object, std::string_view what, const std::vector<std::string>& keys) const {
    if (!object.is_object()) fail(fmt::format("{} must be a JSON object", what));
    for (const auto& item : object.items()) {
      if (std::ranges::count(keys, item.key()) == 0)
        fail(fmt::format("unknown key '{}'{}", item.key(), textio::suggestion(item.key(), keys)));
    }
  }

  [[nodiscard]] double score_in(const Json& value) const {
    if (value.is_null()) return -std::numeric_limits<double>::infinity();
    if (value.is_number() && std::abs(value.get<double>()) <= most_score / 1e10) return value.get<double>();
    fail(fmt::format("{} is no score; give a number up to 1e90, or null to forbid the arc", value.dump()));
  }

  [[nodiscard]] std::size_t position_in(const Json& arc, const char* key, std::size_t least) const {
    const Json value = arc.value(key, Json());
    // An array of floats gives 5.0 for 5.
    if (value.is_number() && value >= least && value <= size_ && value == value.get<std::size_t>())
      return value.get<std::size_t>();
    fail(fmt::format(R"(each arc needs a "{}" from {} to {}, since the sentence has {} words)", key, least,
                     size_, size_));
  }

  void add(std::size_t dependent, std::size_t head, std::uint64_t named, double score) {
    const Node from = head == 0 ? size_ : head - 1;
    for (std::size_t role = 0; role < roles().size(); ++role) {
      if ((named >> role & 1U) == 0) continue;
      scores_(dependent - 1, from)[role] += score;
      is_listed_(dependent - 1, from)[role] = 1;
    }
  }

  void read_matrix(const Json& rows) {
    const auto has_size = [](const Json& list, std::size_t size) {
      return list.is_array() && list.size() == size;
    };
    for (std::size_t dependent = 1; dependent <= size_; ++dependent) {
      if (!has_size(rows, size_) || !has_size(rows[dependent - 1], size_ + 1))
        fail(fmt::format(R"("heads" needs {} rows of {} scores: a row for each word, and the root first)",
                         size_, size_ + 1));
      for (std::size_t head = 0; head <= size_; ++head)
        add(dependent, head, ~std::uint64_t{0}, score_in(rows[dependent - 1][head]));
    }
  }

  void read_arc(const Json& arc) {
    require_keys(arc, "an arc", {"dependent", "head", "role", "score"});
    if (!arc.contains("score")) fail(R"(each arc needs a "score")");
    std::uint64_t named = ~std::uint64_t{0};
    if (arc.contains("role")) {
      const std::string role = text_in(arc["role"]);
      named = roles_named(*sentence_.grammar, role);
      if (named == 0)
        fail(fmt::format("the grammar has no role '{}'{}", role, textio::suggestion(role, roles())));
    }
    add(position_in(arc, "dependent", 1), position_in(arc, "head", 0), named, score_in(arc["score"]));
  }

  const Sentence& sentence_;
  textio::Location location_;
  std::size_t size_;
  ScoreMatrix scores_;
  ArcTable<std::uint8_t> is_listed_;
};

}  // namespace
}  // namespace detail

ArcScores arc_scores_from_json(std::string_view json, const Problem& problem,
                               const textio::Location& location) {
  const auto sentence = problem.sentence();
  const auto scores =
      std::make_shared<const detail::ScoreMatrix>(detail::JsonScoreReader(*sentence, location).read(json));
  std::map<std::string, std::size_t, std::less<>> roles;
  for (const std::string& role : sentence->grammar->role_names()) roles.emplace(role, roles.size());
  return [scores, roles](const Arc& arc) {
    const auto role = roles.find(arc.role);
    if (role == roles.end() || arc.dependent - 1 >= scores->words() || arc.head > scores->words())
      throw std::invalid_argument("these scores were read for another sentence or grammar");
    return (*scores)(arc.dependent - 1, arc.head == 0 ? scores->words() : arc.head - 1)[role->second];
  };
}

}  // namespace lingcp::dependency
