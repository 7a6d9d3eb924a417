#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/cp/model.hpp>

namespace lingcp::cp {

/// The nodes that a search visited, in the order of the visits.
struct SearchTree {
  enum class Status { choice, solved, failed };
  struct Node {
    std::optional<std::size_t> parent;
    /// The case that leads here from the parent, such as "E = 5".
    std::string decision;
    Status status;
  };

  std::vector<Node> nodes;
  Outcome outcome = Outcome::unfinished;
};

/// Searches as `solve` does, to the end or to a limit, and records the tree.
SearchTree explore(const Model& model, SearchOptions options = {});

/// The picture, as in figure 1.7 of Koller and Niehren: blue circles are choices, green diamonds solutions
/// and red boxes failures. A search that was cut short says so in a caption.
std::string to_dot(const SearchTree& tree);
std::string to_svg(const SearchTree& tree);

}  // namespace lingcp::cp
