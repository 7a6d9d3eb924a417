#pragma once

#include <map>
#include <string>

#include <lingcp/tfs/signature.hpp>

#include "output/snapshot.hpp"
#include "signature/signature.hpp"

namespace lingcp::tfs::detail {

/// What a public signature shares with its stores. The `checked` members throw `Error` on a foreign id.
struct SignatureState {
  [[nodiscard]] Type checked(Type type);
  [[nodiscard]] Feature checked(Feature feature) const;
  void check(const Path& path) const;
  void check(const Fact& fact);
  /// The number or string of a fact that has one.
  Cell constant_of(const Fact& fact);
  /// Brings `types` up to date with the types that the engine has added by itself.
  void learn_names();

  Signature engine;
  std::map<std::string, Type, std::less<>> types;
  std::map<std::string, Feature, std::less<>> features;
  std::size_t named_types = 0;
  AvmStyle style{.tags_constants = true};
  bool is_complete = false;
};

}  // namespace lingcp::tfs::detail
