// From declared links to a partial order. One depth-first walk finds the cycles and numbers the types in
// postorder, which keeps each type's subtypes in few runs of numbers (extent.hpp). A link is then dropped if
// another parent of the child lies below the same supertype.

#include "hierarchy/declared_order.hpp"

#include <algorithm>
#include <cassert>
#include <span>
#include <unordered_map>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/depth_first_search.hpp>

#include <lingcp/textio/text.hpp>

namespace lingcp::latcode {
namespace {

/// Here types are numbered in the order of their declaration, from 0 for the root.
class LinkGraph {
 public:
  explicit LinkGraph(const detail::Declarations& declarations) {
    for (const auto& type : declarations.types) {
      if (numbers_.try_emplace(type.name, static_cast<std::uint32_t>(names_.size())).second) {
        names_.push_back(type.name);
        locations_.push_back(&type.location);
        boost::add_vertex(down_);
      }
    }
    up_.resize(names_.size());
    for (const auto& link : declarations.links) {
      const auto child = resolve(link.child, link.location);
      const auto parent = resolve(link.parent, link.location);
      if (child && parent) connect(*child, *parent, &link.location);
    }
    for (std::uint32_t type = 1; type < names_.size(); ++type) {
      if (up_[type].empty()) connect(type, 0, locations_[type]);
    }
  }

  DeclaredOrder order(const textio::WarningHandler& on_warning) {
    number_in_postorder();
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    DeclaredOrder order(names_.size());
    for (const std::uint32_t type : postorder_) {
      order[position_[type]] = {.name = names_[type], .extent = extent_of(type, order)};
    }
    for (std::uint32_t type = 0; type < names_.size(); ++type) keep_immediate_links(type, order, on_warning);
    return order;
  }

 private:
  struct Edge {
    std::uint32_t type;
    const textio::Location* location;
  };
  /// From each type to its children.
  using Links = boost::adjacency_list<>;
  /// A suggestion looks at every name, and a cycle may be as long as the hierarchy.
  static constexpr std::size_t most_detailed_errors = 50;

  std::optional<std::uint32_t> resolve(const std::string& name, const textio::Location& location) {
    if (const auto found = numbers_.find(name); found != numbers_.end()) return found->second;
    std::string mend = errors_.size() < most_detailed_errors ? textio::suggestion(name, names_) : "";
    if (mend.empty()) mend = "; define it, or load the file that does";
    errors_.push_back({location, "the type '" + name + "' is not defined" + mend});
    return std::nullopt;
  }

  void connect(std::uint32_t child, std::uint32_t parent, const textio::Location* location) {
    if (std::ranges::find(up_[child], parent, &Edge::type) != up_[child].end()) return;
    up_[child].push_back({parent, location});
    boost::add_edge(parent, child, down_);
  }

  /// Numbers each type as the walk leaves it. A link back to a type on the path closes a cycle.
  struct Walk : boost::default_dfs_visitor {
    LinkGraph* graph;
    std::vector<std::uint32_t>* path;

    void discover_vertex(std::size_t type, const Links& /*links*/) const {
      path->push_back(static_cast<std::uint32_t>(type));
    }
    void back_edge(Links::edge_descriptor link, const Links& links) const {
      graph->report_cycle(*path, static_cast<std::uint32_t>(boost::target(link, links)));
    }
    void finish_vertex(std::size_t type, const Links& /*links*/) const {
      graph->position_[type] = static_cast<std::uint32_t>(graph->postorder_.size());
      graph->postorder_.push_back(path->back());
      path->pop_back();
    }
  };

  void number_in_postorder() {
    position_.resize(names_.size());
    std::vector<std::uint32_t> path;
    boost::depth_first_search(down_, boost::visitor(Walk{{}, this, &path}));
  }

  void report_cycle(std::span<const std::uint32_t> path, std::uint32_t first) {
    if (++cycles_ > most_detailed_errors) return;
    std::string cycle = names_[first];
    for (std::size_t step = path.size(); step-- > 0;) {
      cycle += " := " + names_[path[step]];
      if (path[step] == first) break;
    }
    const Edge closing = *std::ranges::find(up_[first], path.back(), &Edge::type);
    errors_.push_back({*closing.location, "the supertypes form a cycle, " + cycle + "; remove one link"});
  }

  [[nodiscard]] Extent extent_of(std::uint32_t type, const DeclaredOrder& order) const {
    std::vector<Extent::Run> runs{{position_[type], position_[type] + 1}};
    for (const std::size_t child : boost::make_iterator_range(boost::adjacent_vertices(type, down_))) {
      assert(position_[child] < position_[type]);
      const auto& more = order[position_[child]].extent.runs();
      runs.insert(runs.end(), more.begin(), more.end());
    }
    return Extent(std::move(runs));
  }

  void keep_immediate_links(std::uint32_t type, DeclaredOrder& order,
                            const textio::WarningHandler& on_warning) const {
    for (const Edge parent : up_[type]) {
      DeclaredType& above = order[position_[parent.type]];
      const auto between = std::ranges::find_if(up_[type], [&](Edge other) {
        return other.type != parent.type && above.extent.contains(position_[other.type]);
      });
      if (between == up_[type].end()) {
        above.children.push_back(position_[type]);
        order[position_[type]].parents.push_back(position_[parent.type]);
      } else {
        textio::warn(on_warning, *parent.location,
                     "the link from '" + names_[type] + "' to '" + above.name + "' is redundant, as '" +
                         names_[between->type] + "' implies it; it can be removed");
      }
    }
  }

  std::unordered_map<std::string_view, std::uint32_t> numbers_;
  std::vector<std::string> names_;
  std::vector<const textio::Location*> locations_;
  std::vector<std::vector<Edge>> up_;
  Links down_;
  std::vector<std::uint32_t> postorder_;
  std::vector<std::uint32_t> position_;
  std::vector<textio::Diagnostic> errors_;
  std::size_t cycles_ = 0;
};

}  // namespace

DeclaredOrder order_declarations(const detail::Declarations& declarations,
                                 const textio::WarningHandler& on_warning) {
  return LinkGraph(declarations).order(on_warning);
}

}  // namespace lingcp::latcode
