#include <algorithm>
#include <utility>

#include <lingcp/textio/prolog/term.hpp>

namespace lingcp::textio::prolog {

Term compound(std::string name, std::vector<Term> arguments) {
  const std::size_t begin = arguments.at(0).begin;
  return {.name = std::move(name), .arguments = std::move(arguments), .begin = begin, .end = begin};
}

std::vector<const Term*> operands_of(const Term& term, std::string_view functor) {
  std::vector<const Term*> operands;
  for (std::vector<const Term*> agenda{&term}; !agenda.empty();) {
    const Term& next = *agenda.back();
    agenda.pop_back();
    if (next.is(functor, 2)) {
      agenda.insert(agenda.end(), {&next[1], &next[0]});
    } else {
      operands.push_back(&next);
    }
  }
  return operands;
}

}  // namespace lingcp::textio::prolog
