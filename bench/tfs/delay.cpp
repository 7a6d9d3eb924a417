// The cost of a delay relative to a unification, as a Markdown table. Penn (2004, figure 5) has 2.6 and 1.5
// microseconds a call, a ratio of 1.7, averaged over a grammar's test suite.
//
// A cost is the CPU time of a compiled loop with the operation, less that of the same loop without it.
//   A delay: a goal is suspended on a fresh node, woken when the node reaches its type, and called. The goal
//     has one argument and succeeds at once. Both loops give the node its type.
//   A unification: of two fresh structures, whose roots join to a third type. Both loops build them.

#include <algorithm>
#include <cmath>
#include <ctime>

#include <fmt/core.h>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {
namespace {

constexpr std::int64_t iterations = 2'000'000;
constexpr int repetitions = 5;

Description variable(std::uint32_t number) { return Description::of(Variable{number}); }
Description integer(std::int64_t value) { return Description::of(Cell::integer(value)); }

class DelayBench {
 public:
  DelayBench() {
    types_.link(both_, left_);
    types_.link(both_, right_);
    for (const Type type : {left_, right_}) types_.link(type, node_);
    types_.make_appropriate(node_, first_, Type::bot);
    types_.make_appropriate(node_, second_, Type::bot);
  }

  double delay() {
    std::int64_t calls = 0;
    const Goal count =
        Goal::call(program_.add_builtin("count", 1, [&](Machine&) { return ++calls > 0; }), {x_});
    nanoseconds({delayed(count), reach_type()}, 1);
    if (calls != iterations) throw Error("the delayed goal has not run once in each iteration");
    const Goal nothing = Goal::call(program_.define("nothing", {{x_}, {}}), {x_});
    return nanoseconds({delayed(nothing), reach_type()}) - nanoseconds({reach_type()});
  }

  double unification(bool has_values) {
    const auto structure = [&](Type type, Feature feature) {
      if (!has_values) return Description::of(type);
      return Description::all_of({Description::of(type), Description::of(feature, integer(1))});
    };
    const Goal build = Goal::all_of(
        {Goal::unify(x_, structure(left_, first_)), Goal::unify(y_, structure(right_, second_))});
    return nanoseconds({build, Goal::unify(x_, y_)}) - nanoseconds({build});
  }

 private:
  [[nodiscard]] Goal reach_type() const { return Goal::unify(x_, Description::of(left_)); }
  [[nodiscard]] Goal delayed(const Goal& goal) const {
    return Goal::when({.node = x_.variable, .description = Description::of(left_)}, goal, "delayed");
  }

  /// The least time of one iteration.
  double nanoseconds(std::vector<Goal> body, int runs = repetitions) {
    const Description counter = variable(2);
    const Description next = variable(3);
    const PredicateId loop = program_.add_predicate("loop", 1);
    body.push_back({.kind = Goal::Kind::evaluate,
                    .arguments = {next},
                    .expressions = {{.op = Operator::subtract, .operands = {{counter}, {integer(1)}}}}});
    body.push_back(Goal::call(loop, {next}));
    program_.add_clause(loop, {{integer(0)}, {.kind = Goal::Kind::cut}});
    program_.add_clause(loop, {{counter}, Goal::all_of(std::move(body))});

    double least = INFINITY;
    Machine machine(program_);
    for (int run = 0; run < runs; ++run) {
      Cell* const start = machine.heap.make(Cell::integer(iterations));
      const std::clock_t before = std::clock();
      if (!Query(machine, loop, {&start, 1}).next()) throw Error("the loop has failed");
      least = std::min(least, static_cast<double>(std::clock() - before));
    }
    return least * 1e9 / CLOCKS_PER_SEC / iterations;
  }

  Program program_;
  Signature& types_ = program_.signature;
  Type node_ = types_.add_type("node");
  Type left_ = types_.add_type("left");
  Type right_ = types_.add_type("right");
  Type both_ = types_.add_type("both");
  Feature first_ = types_.add_feature("FIRST");
  Feature second_ = types_.add_feature("SECOND");
  Description x_ = variable(0);
  Description y_ = variable(1);
};

void print_costs() {
  DelayBench bench;
  const double delay = bench.delay();
  fmt::print("| Operation | CPU ns | Cost of a delay in these |\n| --- | ---: | ---: |\n");
  const auto print_row = [delay](const char* name, double cost) {
    fmt::print("| {} | {:.1f} | {:.1f} |\n", name, cost, delay / cost);
  };
  print_row("Delay: suspend, wake and call", delay);
  print_row("Unification of two nodes with two features each", bench.unification(true));
  print_row("Unification of two bare types", bench.unification(false));
}

}  // namespace
}  // namespace lingcp::tfs::detail

int main() try { lingcp::tfs::detail::print_costs(); } catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
