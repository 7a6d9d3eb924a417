#pragma once

#include <initializer_list>
#include <memory>

#include <boost/container/flat_map.hpp>

namespace lingcp::dependency::detail {

/// A small map whose copies share their content until one is edited. The tens of thousands of entries of a
/// lexicon have a few hundred valencies between them, and copying those was most of the time to read a
/// grammar.
template <class Key, class Value>
class SharedMap {
 public:
  using Map = boost::container::flat_map<Key, Value>;

  SharedMap() = default;
  SharedMap(std::initializer_list<typename Map::value_type> items) : map_(std::make_shared<Map>(items)) {}

  Map& edit() {
    if (map_.use_count() != 1) map_ = std::make_shared<Map>(view());
    return *map_;
  }

  [[nodiscard]] auto begin() const { return view().begin(); }
  [[nodiscard]] auto end() const { return view().end(); }
  [[nodiscard]] auto find(Key key) const { return view().find(key); }
  [[nodiscard]] const Value& at(Key key) const { return view().at(key); }
  [[nodiscard]] bool contains(Key key) const { return view().contains(key); }
  [[nodiscard]] std::size_t size() const { return view().size(); }
  [[nodiscard]] bool empty() const { return view().empty(); }
  bool operator==(const SharedMap& other) const { return map_ == other.map_ || view() == other.view(); }

 private:
  [[nodiscard]] const Map& view() const {
    static const Map nothing;
    return map_ ? *map_ : nothing;
  }

  std::shared_ptr<Map> map_;
};

}  // namespace lingcp::dependency::detail
