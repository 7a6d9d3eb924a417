#pragma once

#include <span>

#include "bits/bit_space.hpp"

namespace lingcp::cp::detail {

/// A propagator that needs its records to have a certain type, which only the model can tell.
class RecordPropagator : public BitPropagator {
 public:
  /// Takes all records of the model, and throws if one of its own does not fit.
  virtual void check_types(std::span<const RecordDeclaration> records) const = 0;
};

}  // namespace lingcp::cp::detail
