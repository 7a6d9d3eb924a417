#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// Types t0, t1, ... with random links, and each one's subtypes as a bit mask.
struct RandomOrder {
  HierarchyBuilder builder{"t0"};
  std::vector<std::uint32_t> below;

  static std::string name(std::size_t type) { return "t" + std::to_string(type); }

  RandomOrder(unsigned seed, std::size_t size) : below(size) {
    std::mt19937 random(seed);
    for (std::size_t type = size; type-- > 0;) {
      builder.declare(name(type));
      below[type] |= 1U << type;
      for (auto links = type == 0 ? 0 : 1 + random() % (1 + seed % 4); links > 0; --links) {
        const std::size_t parent = random() % (seed % 3 == 0 ? (type + 1) / 2 : type);
        builder.link(name(type), name(parent));
        below[parent] |= below[type];
      }
    }
  }
};

}  // namespace lingcp::latcode
