#pragma once

#include <memory>
#include <optional>
#include <vector>

#include <lingcp/cp/propagator.hpp>

#include "parser/engine/sweep.hpp"

namespace lingcp::dependency::detail {

/// The whole grammar as one propagator. The paper posts an `imply` for each pair of words and each role; this
/// keeps a list of the edges that are still possible, and sweeps it.
///
/// Its variables are one row for each `Aspect`, with one variable for each word. Feature values are its own
/// state.
class GrammarPropagator final : public cp::Propagator {
 public:
  /// The last two exist only under a topological order. An entry is a position among the word's entries.
  enum class Aspect : std::uint8_t { head, role, entry, host, field };

  /// Propagates at once, so that the variables can start small.
  explicit GrammarPropagator(std::shared_ptr<const Candidates> candidates);

  /// Nothing if there is no parse.
  [[nodiscard]] std::optional<std::vector<cp::SmallDomain>> initial_domains() const;
  [[nodiscard]] const ParseState& state() const { return state_; }

  [[nodiscard]] std::unique_ptr<Propagator> clone() const override {
    return std::make_unique<GrammarPropagator>(*this);
  }
  bool propagate(std::span<cp::SmallDomain> domains) override;
  [[nodiscard]] std::size_t bytes() const override;

 private:
  [[nodiscard]] std::span<cp::SmallDomain> row(std::span<cp::SmallDomain> domains, Aspect aspect) const;
  bool take_domains(std::span<cp::SmallDomain> domains);
  void give_domains(std::span<cp::SmallDomain> domains) const;

  std::shared_ptr<const Candidates> candidates_;
  std::shared_ptr<Sweeper> sweeper_;
  ParseState state_;
  bool is_consistent_ = false;
};

}  // namespace lingcp::dependency::detail
