#include <lingcp/dominance/relations.hpp>

namespace lingcp::dominance {

std::string to_string(Relations relations) {
  std::string text;
  const auto mention = [&](Relations relation, const char* name) {
    if (includes(relations, relation)) text.append(text.empty() ? "" : " or ").append(name);
  };
  mention(Relations::equal, "equal");
  mention(Relations::above, "above");
  mention(Relations::below, "below");
  mention(Relations::disjoint, "disjoint");
  return text.empty() ? "none" : text;
}

}  // namespace lingcp::dominance
