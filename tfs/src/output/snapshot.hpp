#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include <lingcp/tfs/avm.hpp>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail {

class Program;

struct NamedRoot {
  /// Empty for a structure that is shown by itself.
  std::string name;
  Cell* node;
};

/// How a language shows its structures. A hook that is empty gives the signature's own names and order.
struct AvmStyle {
  std::optional<ListTypes> lists{};
  std::function<std::string(Type)> type_name{};
  std::function<std::string(Feature)> feature_name{};
  /// Whether the first feature is shown above the second.
  std::function<bool(Feature, Feature)> precedes{};
  /// By default, the shortest text that reads back as the same number.
  std::function<std::string(double)> float_text{};
  /// For a structure that is shown as one line of text, and not as a matrix.
  std::function<std::optional<std::string>(Cell*)> term_text{};
  /// Whether a number or string that is reached twice gets a tag, as in LiLFeS's `printAVM`.
  bool tags_constants = false;

  /// It names the suspended goals. Without it, only inequations are shown.
  Program* program = nullptr;
  /// If set, the waits on all nodes from here on are shown, and not only on those that the roots reach.
  Cell* waits_since = nullptr;
};

/// Changes nothing on the heap. Time and space are linear in the nodes that it reaches.
Avm snapshot(Heap& heap, std::span<const NamedRoot> roots, const AvmStyle& style = {});
Avm snapshot(Heap& heap, Cell* root, const AvmStyle& style = {});

}  // namespace lingcp::tfs::detail
