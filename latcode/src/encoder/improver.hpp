#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <variant>
#include <vector>

#include <lingcp/cp/search.hpp>

#include "encoder/component.hpp"
#include "encoder/sharing/shared_bits.hpp"

namespace lingcp::latcode {

/// The shortest solution of one set program so far, and the best bound.
struct Incumbent {
  struct Greedy {};

  std::size_t bits = 0;
  std::size_t lower_bound = 0;
  Rule rule = Rule::greedy;
  /// Codes that can be made again are made only when they are needed.
  std::variant<Greedy, SharedCodes, std::shared_ptr<const ComponentCodes>> codes;
};

/// Borrowing shortens large blocks, and costs several times as much as packing alone.
enum class Method { packing, borrowing };

/// Shortens the components of one plan. It remembers what it found, since the same program recurs, in other
/// places and in later rounds.
class Improver {
 public:
  explicit Improver(Method method) : method_(method) {}

  [[nodiscard]] Method method() const { return method_; }

  /// Each round tries harder than the one before. Round 0 only constructs.
  void begin_round(unsigned round) { round_ = round; }

  Incumbent improve(const SetProgram& program, const Incumbent& greedy, SearchMonitor& monitor);
  /// Frees the memory of the drafts. The same codes can still be made, more slowly.
  void drop_drafts();

 private:
  struct Record {
    Incumbent incumbent;
    std::optional<unsigned> last_round;
    std::shared_ptr<const SharingDraft> draft;
  };

  void share_bits(const SetProgram& program, Record& record, SearchMonitor& monitor) const;
  bool shorten(const SetProgram& program, Incumbent& incumbent, SearchMonitor& monitor) const;

  Method method_;
  std::map<std::vector<std::size_t>, Record> records_;
  unsigned round_ = 0;
};

}  // namespace lingcp::latcode
