// SEND + MORE = MONEY, where each letter is a different digit (Koller and Niehren 2000, section 2.1).

#include <iostream>
#include <map>
#include <string>

#include <lingcp/cp/model.hpp>

namespace cp = lingcp::cp;

int main() {
  cp::Model model;
  std::map<char, cp::IntVar> digit;
  cp::IntExprs digits;
  for (const char letter : std::string("SENDMORY")) {
    digit[letter] = model.int_var(0, 9, {letter});
    digits.emplace_back(digit[letter]);
  }
  const auto number = [&](const std::string& word) {
    cp::IntExpr value = 0;
    for (const char letter : word) value = 10 * value + digit[letter];
    return value;
  };
  model.post(cp::all_different(digits));
  model.post(digit['S'] != 0 && digit['M'] != 0);
  model.post(number("SEND") + number("MORE") == number("MONEY"));

  // Propagation alone already settles three letters.
  const cp::Store store = *cp::propagate(model);
  for (const auto& [letter, variable] : digit)
    std::cout << letter << " in " << to_string(store.domain(variable)) << '\n';

  auto solutions = lingcp::solve(model);
  for (const cp::Solution& solution : solutions) {
    for (const char sign : std::string("SEND + MORE = MONEY\n")) {
      std::cout << (digit.contains(sign) ? static_cast<char>('0' + solution[digit[sign]]) : sign);
    }
  }
  std::cout << solutions.statistics().nodes << " nodes, " << to_string(solutions.outcome()) << '\n';
}
