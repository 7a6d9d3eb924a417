#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>

#include <lingcp/textio/prolog/term.hpp>

namespace lingcp::textio::prolog {

/// As in Prolog's op/3.
enum class Fixity : std::uint8_t { fx, fy, xfx, xfy, yfx, xf, yf };

inline constexpr int loosest_priority = 1200;

class Operators {
 public:
  /// Priorities; an operator that is not defined has 0.
  struct Binding {
    int priority = 0;
    int left = 0;
    int right = 0;
  };
  struct Uses {
    Binding prefix;
    Binding infix;
    Binding postfix;
    Binding command;
  };

  /// Those of ISO Prolog with the usual directives, or those of LiLFeS.
  explicit Operators(Dialect dialect);

  /// The priority 0 removes an operator.
  void define(int priority, Fixity fixity, std::initializer_list<std::string_view> names);
  /// Prefix operators that are ordinary names before an infix operator.
  void define_commands(int priority, std::initializer_list<std::string_view> names);
  [[nodiscard]] Uses uses_of(std::string_view name) const;

 private:
  void define_prolog();
  void define_lilfes();

  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  std::unordered_map<std::string, Uses, Hash, std::equal_to<>> uses_;
};

}  // namespace lingcp::textio::prolog
