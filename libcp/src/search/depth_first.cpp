// Depth-first search and branch and bound. Gecode's engines offer no projection, no view of the tree, and no
// distribution in terms of this library's constraints.
//
// The phases of a model take their turns along each branch. Those from `first_witness_phase` on only look for
// a witness: once a solution is found, the open nodes that they made are dropped, which are the newest on the
// stack.

#include "search/depth_first.hpp"

#include <cassert>

#include <lingcp/cp/search_tree.hpp>

#include "propagation/post.hpp"
#include "search/branching.hpp"
#include "search/field_values.hpp"

namespace lingcp::cp::detail {

namespace {

/// Gecode makes its locks on first use, behind guards that ThreadSanitizer cannot see in a library that was
/// built without it. This makes them behind one that it can see.
void start_gecode_once() {
  [[maybe_unused]] static const bool is_started = [] {
    const Gecode::Region scratch;
    return ModelSpace(std::make_shared<const ModelData>()).propagate();
  }();
}

/// False if the monitor stops it.
bool post_constraints(ModelSpace& root, bool on_bits, SearchMonitor& monitor) {
  // Reading the clock costs about as much as posting a small constraint.
  constexpr std::size_t constraints_between_checks = 256;
  std::size_t posted = 0;
  for (const Constraint& constraint : root.model.constraints) {
    const auto& formula = constraint.node().value;
    if (on_bits !=
        (std::holds_alternative<BitConstraint>(formula) || std::holds_alternative<UserConstraint>(formula)))
      continue;
    if (++posted % constraints_between_checks == 0 && monitor.must_stop()) return false;
    post(root, constraint);
  }
  return true;
}

void make_variables(ModelSpace& root) {
  const auto make_declared = [&]<class Variable>(const std::vector<Declaration<Variable>>& declarations) {
    for (std::uint32_t index = 0; index < declarations.size(); ++index) {
      if (declarations[index].is_made_at_once) root.make(Variable(index));
    }
  };
  make_declared(root.model.ints);
  make_declared(root.model.sets);
  const auto make_distributed = [&]<class Variable>(const Branching<Variable>& branching) {
    for (const Variable variable : branching.variables) root.make(variable);
  };
  for (const auto* const phases : {&root.model.phases, &root.model.witnesses}) {
    for (const Phase& phase : *phases)
      std::visit(Overloaded{make_distributed, [](const auto& /*other*/) {}}, phase);
  }
}

}  // namespace

SpacePtr posted_root(std::shared_ptr<const ModelData> model, SearchMonitor& monitor) {
  start_gecode_once();

  auto root = std::make_unique<ModelSpace>(std::move(model));
  // Those on bit sets first, so that Gecode gets only the variables that it needs.
  if (!post_constraints(*root, true, monitor)) return nullptr;
  make_variables(*root);
  if (!post_constraints(*root, false, monitor)) return nullptr;
  if (root->model.cost) root->cost = variable_for(*root, *root->model.cost);
  return root;
}

std::size_t estimated_bytes(ModelSpace& space) {
  // Rough sizes, which only the memory limit uses.
  constexpr std::size_t per_space = 2048;
  constexpr std::size_t per_variable = 128;
  constexpr std::size_t per_propagator = 256;
  return space.bits.bytes() + per_space +
         per_variable * (space.ints().rows().size() + space.sets().rows().size()) +
         per_propagator * Gecode::PropagatorGroup::all.size(space);
}

namespace {

/// Tuples are never distributed on, so disjunctions over them can still be open when all else is assigned.
/// Finds one way of closing them all; null if there is none.
SpacePtr with_tuples_closed(SpacePtr space) {
  if (space->open_tuple_disjunctions.empty()) return space;
  const Disjunction* open = space->open_tuple_disjunctions.back();
  space->open_tuple_disjunctions.pop_back();
  for (const Constraint& clause : open->clauses) {
    SpacePtr trial = space->duplicate();
    post(*trial, clause);
    if (!trial->propagate()) continue;
    if (SpacePtr closed = with_tuples_closed(std::move(trial))) return closed;
  }
  return nullptr;
}

class DepthFirstSearch final : public SolutionSource<Solution> {
 public:
  DepthFirstSearch(std::shared_ptr<const ModelData> model, std::uint64_t seed, SearchTree* tree)
      : model_(std::move(model)), plan_(search_plan(*model_)), random_(seed), tree_(tree) {}

  void start_at(SpacePtr space) {
    started_ = true;
    open_.push_back({.space = std::move(space)});
  }

  const Solution* next(SearchMonitor& monitor) override {
    if (!std::exchange(started_, true)) open_.push_back({.space = posted_root(model_, monitor)});
    if (!runs_ && open_.back().space) runs_ = open_.back().space->runs;
    bool is_found = false;
    while (!is_found && !open_.empty() && !monitor.must_stop()) {
      OpenNode node = std::move(open_.back());
      open_.pop_back();
      is_found = visit(std::move(node), monitor);
    }
    if (runs_) runs_->hand_to(monitor.counters());
    return is_found ? &*solution_ : nullptr;
  }

 private:
  struct OpenNode {
    SpacePtr space;
    std::optional<Constraint> decision;
    bool is_first_case = true;
    std::size_t phase = 0;
    std::size_t depth = 0;
    std::optional<std::size_t> tree_parent;
  };

  /// True if the node is a solution.
  bool visit(OpenNode node, SearchMonitor& monitor) {
    Statistics& counters = monitor.counters();
    ++counters.nodes;
    counters.peak_depth = std::max(counters.peak_depth, node.depth);
    if (node.decision) node.space->decide(*node.decision);
    if (best_cost_) Gecode::rel(*node.space, node.space->cost, Gecode::IRT_LE, *best_cost_);
    if (node.space->propagate()) {
      if (node.depth == 0) space_bytes_ = estimated_bytes(*node.space);
      monitor.note_memory((open_.size() + 1) * space_bytes_);
      if (distribute(node)) {
        ++counters.choice_points;
        return false;
      }
      if (SpacePtr solved = with_tuples_closed(std::move(node.space));
          solved && has_field_values(*solved, monitor)) {
        record(node, SearchTree::Status::solved);
        accept(std::move(solved));
        return true;
      }
    }
    ++counters.failures;
    record(node, SearchTree::Status::failed);
    return false;
  }

  /// Opens the two children of the node, unless all is decided.
  bool distribute(OpenNode& node) {
    for (; node.phase < plan_.phases.size(); ++node.phase) {
      const auto decision = next_decision(plan_.phases[node.phase], *node.space, random_);
      if (!decision) continue;
      assert(open_.empty() || open_.back().phase <= node.phase);
      const auto self = record(node, SearchTree::Status::choice);
      open_.push_back({node.space->duplicate(), !*decision, false, node.phase, node.depth + 1, self});
      open_.push_back({std::move(node.space), decision, true, node.phase, node.depth + 1, self});
      return true;
    }
    return false;
  }

  void accept(SpacePtr solved) {
    if (model_->cost) {
      best_cost_ = solved->cost.val();
    } else {
      while (!open_.empty() && open_.back().phase >= plan_.first_witness_phase) open_.pop_back();
    }
    solved->is_solution = true;
    solution_.emplace(std::move(solved));
  }

  std::optional<std::size_t> record(const OpenNode& node, SearchTree::Status status) {
    if (tree_ == nullptr) return std::nullopt;
    std::string label;
    if (node.decision) label = describe(*node.decision, *model_).value_or(node.is_first_case ? "yes" : "no");
    tree_->nodes.push_back({node.tree_parent, std::move(label), status});
    return tree_->nodes.size() - 1;
  }

  std::shared_ptr<const ModelData> model_;
  SearchPlan plan_;
  std::mt19937_64 random_;
  SearchTree* tree_;
  bool started_ = false;
  std::vector<OpenNode> open_;
  std::shared_ptr<RunCounts> runs_;
  std::size_t space_bytes_ = 0;
  std::optional<int> best_cost_;
  std::optional<Solution> solution_;
};

Solutions<Solution> search(const Model& model, SearchOptions options, SearchTree* tree) {
  auto source = std::make_unique<DepthFirstSearch>(model.data(), options.seed, tree);
  return {std::move(source), std::move(options), "cp"};
}

}  // namespace

std::optional<Solution> first_solution(std::shared_ptr<const ModelData> model, SpacePtr space,
                                       SearchMonitor& monitor) {
  DepthFirstSearch search(std::move(model), monitor.options().seed, nullptr);
  search.start_at(std::move(space));
  --monitor.counters().nodes;
  const Solution* const found = search.next(monitor);
  return found != nullptr ? std::optional(*found) : std::nullopt;
}

}  // namespace lingcp::cp::detail

namespace lingcp {

Solutions<cp::Solution> solve(const cp::Model& model, SearchOptions options) {
  return cp::detail::search(model, std::move(options), nullptr);
}

std::optional<cp::Store> cp::propagate(const Model& model) {
  SearchMonitor unlimited({});
  auto root = detail::posted_root(model.data(), unlimited);
  if (!root->propagate()) return std::nullopt;
  return Store(std::move(root));
}

cp::SearchTree cp::explore(const Model& model, SearchOptions options) {
  SearchTree tree;
  auto solutions = detail::search(model, std::move(options), &tree);
  while (solutions.next() != nullptr) {
  }
  tree.outcome = solutions.outcome();
  return tree;
}

}  // namespace lingcp
