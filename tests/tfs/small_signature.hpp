#pragma once

#include <lingcp/tfs/store.hpp>

namespace lingcp::test {

/// Pairs, lists and two colours.
struct SmallSignature {
  SmallSignature() { signature.show_as_lists(cons, nil, head, tail); }

  [[nodiscard]] tfs::Path path(std::string_view names) const { return signature.path(names); }

  tfs::Node list_of(tfs::Store& store, std::int64_t length, bool has_numbers = true) const {
    tfs::Node rest = store.make(nil);
    for (std::int64_t number = length; number > 0; --number) {
      const tfs::Node cell = has_numbers ? store.make(cons, {{{head}, number}}) : store.make(cons);
      if (!store.unify(cell, {tail}, rest)) throw tfs::Error("a list cell has refused its tail");
      rest = cell;
    }
    return rest;
  }

  /// Pairs within pairs, with `innermost` at the end of the L features.
  tfs::Node nest(tfs::Store& store, std::size_t depth, tfs::Type innermost) const {
    return store.make(pair, {{tfs::Path(depth, left), innermost}});
  }

  tfs::Signature signature;
  tfs::Type colour = signature.add_type("colour");
  tfs::Type red = signature.add_type("red", {colour});
  tfs::Type green = signature.add_type("green", {colour});
  tfs::Type pair = signature.add_type("pair");
  tfs::Feature left = signature.add_feature("L", pair);
  tfs::Feature right = signature.add_feature("R", pair);
  tfs::Type list = signature.add_type("list");
  tfs::Type nil = signature.add_type("nil", {list});
  tfs::Type cons = signature.add_type("cons", {list});
  tfs::Feature head = signature.add_feature("hd", cons);
  tfs::Feature tail = signature.add_feature("tl", cons, list);
};

}  // namespace lingcp::test
