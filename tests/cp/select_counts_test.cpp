#include <algorithm>
#include <random>

#include <catch2/catch.hpp>

#include <lingcp/cp/counting.hpp>
#include <lingcp/cp/model.hpp>

using namespace lingcp;

namespace {

using Options = std::vector<std::vector<cp::Quota>>;
using Domains = std::vector<cp::IntSet>;

/// The selector is the last of the values.
bool meets_quotas(const std::vector<int>& values, int value, const Options& options) {
  for (int option = 0; const auto& quotas : options) {
    for (const cp::Quota& quota : quotas) {
      const auto count = static_cast<std::size_t>(std::count(values.begin(), values.end() - 1, value++));
      if (option == values.back() ? count < quota.least || count > quota.most : count > 0) return false;
    }
    ++option;
  }
  return values.back() < std::ssize(options);
}

std::vector<std::vector<int>> tuples_in(const Domains& domains) {
  std::vector<std::vector<int>> tuples(1);
  for (const cp::IntSet& domain : domains) {
    for (const std::vector<int>& tuple : std::exchange(tuples, {})) {
      for (const int value : domain.elements()) tuples.emplace_back(tuple).push_back(value);
    }
  }
  return tuples;
}

std::vector<cp::IntVar> post_counts(cp::Model& model, const Domains& domains, int first,
                                    const Options& options) {
  std::vector<cp::IntVar> variables;
  variables.reserve(domains.size());
  for (const cp::IntSet& domain : domains) variables.push_back(model.int_var(domain));
  model.post(cp::select_counts({variables.begin(), variables.end() - 1}, static_cast<std::size_t>(first),
                               options, variables.back()));
  return variables;
}

/// The domains after propagation, with the counted values from 1 on; none on failure.
Domains pruned(const Domains& domains, const Options& options) {
  cp::Model model;
  const auto variables = post_counts(model, domains, 1, options);
  Domains left;
  if (const auto store = cp::propagate(model)) {
    for (const cp::IntVar variable : variables) left.push_back(store->domain(variable));
  }
  return left;
}

}  // namespace

TEST_CASE("counting has the solutions of its predicate, also across the borders of words") {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const int first = std::array{1, 62, 126, 254, 1000}[seed % 5];
    Options options(1 + random() % 3);
    std::size_t counted = 0;
    for (auto& quotas : options) {
      quotas.resize(random() % 4);
      for (cp::Quota& quota : quotas) quota = {random() % 5 / 2, random() % 5};
      counted += quotas.size();
    }
    Domains domains(random() % 5);
    for (cp::IntSet& domain : domains) {
      for (int pick = 0; pick < 4; ++pick)
        domain.insert(first - 1 + static_cast<int>(random() % (counted + 2)));
    }
    domains.push_back(cp::IntSet::range(0, 3));
    auto expected = tuples_in(domains);
    std::erase_if(expected, [&](const auto& values) { return !meets_quotas(values, first, options); });

    cp::Model model;
    const auto variables = post_counts(model, domains, first, options);
    std::vector<std::vector<int>> found;
    for (const cp::Solution& solution : solve(model)) {
      found.emplace_back();
      for (const cp::IntVar variable : variables) found.back().push_back(solution[variable]);
    }
    std::ranges::sort(found);
    CHECK(found == expected);
  }
}

TEST_CASE("counting drops an option that cannot be met") {
  const auto selector_with = [](Domains domains, const std::vector<cp::Quota>& quotas) {
    domains.push_back({0, 1});
    return pruned(domains, {quotas, {}});
  };
  // Too few possible takers, too few between the required values, and a quota that no count meets.
  CHECK(selector_with({{0, 1}, {0}}, {{2, 2}}) == Domains{{0}, {0}, {1}});
  CHECK(selector_with({{0, 1, 2}, {0, 1, 2}, {0}}, {{1, 2}, {2, 2}}) == Domains{{0}, {0}, {0}, {1}});
  CHECK(selector_with({{0, 1}, {0, 1}}, {{2, 1}}) == Domains{{0}, {0}, {1}});
  // Too many certain takers.
  CHECK(selector_with({{1}, {1}}, {{0, 1}}).empty());
}

TEST_CASE("counting closes a full value, and keeps the takers that it cannot spare") {
  CHECK(pruned({{1}, {0, 1, 2}, {0}}, {{{0, 1}, {0, 1}}}) == Domains{{1}, {0, 2}, {0}});
  CHECK(pruned({{0, 1, 2}, {0, 1}}, {{{1, 1}, {0, 1}}, {}}) == Domains{{0, 1}, {0, 1}});
  CHECK(pruned({{0, 1, 2, 300}, {0, 1}}, {{{1, 1}}, {{1, 1}}}) == Domains{{1, 2}, {0, 1}});
  CHECK(pruned({{0, 1, 2, 3}, {0, 1, 2, 3}, {0}}, {{{1, 1}, {1, 1}, {0, 1}}}) ==
        Domains{{1, 2}, {1, 2}, {0}});
}

TEST_CASE("counting does not see that a proper subset of the required values is short of takers") {
  const Domains domains{{1, 2, 3}, {1, 2, 3}, {4, 5}, {4, 5}, {4, 5}, {0}};
  CHECK(pruned(domains, {std::vector<cp::Quota>(5, {1, 2})}) == domains);
}

TEST_CASE("counting takes an option of 64 values") {
  Options options{std::vector<cp::Quota>(64, {0, 1})};
  options[0].back().least = 1;
  CHECK(pruned({cp::IntSet::range(0, 99), {0}}, options) == Domains{{64}, {0}});
}

TEST_CASE("counting stops running once it is entailed") {
  cp::Model model;
  post_counts(model, {{1}, {0, 2}, {0, 2}, {0}}, 1, {{{1, 1}, {0, 3}}});
  auto solutions = solve(model);
  CHECK(std::ranges::distance(solutions) == 4);
  CHECK(solutions.statistics().propagations.at("counting") == 1);
}

TEST_CASE("counting refuses bad arguments") {
  cp::Model model;
  const cp::IntVar selector = model.int_var(0, 1);
  CHECK_THROWS_AS(cp::select_counts({}, 0, {}, selector), std::invalid_argument);
  CHECK_THROWS_AS(cp::select_counts({}, 0, Options(257), selector), std::length_error);
  CHECK_THROWS_AS(cp::select_counts({}, 0, {std::vector<cp::Quota>(65)}, selector), std::length_error);
  CHECK_THROWS_AS(cp::select_counts({}, SIZE_MAX, {{{0, 1}}}, selector), std::length_error);
  CHECK_THROWS_AS(model.post(cp::select_counts({cp::IntVar(1)}, 0, Options(1), selector)), std::out_of_range);
}
