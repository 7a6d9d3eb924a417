#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::dominance {

/// Rules that say when two fragments may change places without changing the meaning:
/// f(..., g(..., P)) is equivalent to g(..., f(..., P)), provided that both are readings.
class Equivalences {
 public:
  /// A hole of a label, counted from 0. A quantifier's restriction is 0 and its body 1.
  /// Labels are compared without regard to case or to a final "_rel".
  struct Position {
    std::string label;
    unsigned hole = 0;
    auto operator<=>(const Position&) const = default;
  };

  /// Utool's XML format. These two throw `textio::Error`.
  static Equivalences read(const std::filesystem::path& path, const textio::WarningHandler& on_warning = {});
  static Equivalences from_text(std::string text, std::string name = "<equivalences>");
  /// Rules for the quantifiers of the English Resource Grammar of 2025.
  static Equivalences erg();

  /// Each of these permutes with each of these.
  void add_group(const std::vector<Position>& positions);
  /// It permutes with every hole of every fragment.
  void add_wildcard(const Position& position);

  [[nodiscard]] bool permute(const Position& one, const Position& other) const;

 private:
  std::vector<std::set<Position>> groups_;
  std::set<Position> wildcards_;
};

}  // namespace lingcp::dominance
