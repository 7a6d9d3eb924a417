#include "pictures/columns.hpp"

#include <algorithm>

namespace lingcp::latcode {
namespace {

using Places = std::vector<ColumnLayout::Place>;

/// Puts each node right after its last parent, and cuts long links at every column.
Places assign_columns(const std::vector<std::vector<std::size_t>>& parents) {
  Places places(parents.size());
  const auto connect = [&](std::size_t left, std::size_t right) {
    places[left].right.push_back(right);
    places[right].left.push_back(left);
  };
  for (std::size_t node = 0; node < parents.size(); ++node) {
    for (const std::size_t parent : parents[node]) {
      places[node].column = std::max(places[node].column, places[parent].column + 1);
    }
    for (std::size_t from : parents[node]) {
      for (; places[from].column + 1 < places[node].column; from = places.size() - 1) {
        places.push_back({.column = places[from].column + 1});
        connect(from, places.size() - 1);
      }
      connect(from, node);
    }
  }
  return places;
}

/// Moves each place to the mean row of its neighbours on one side.
void pull_towards_neighbours(Places& places, const std::vector<std::size_t>& column, bool to_the_left) {
  for (const std::size_t place : column) {
    const auto& neighbours = to_the_left ? places[place].left : places[place].right;
    if (neighbours.empty()) continue;
    double sum = 0;
    for (const std::size_t neighbour : neighbours) sum += places[neighbour].row;
    places[place].row = sum / static_cast<double>(neighbours.size());
  }
}

/// Sets the places a row apart, with the least movement: runs that overlap are merged and centred.
void spread_apart(Places& places, std::vector<std::size_t>& column) {
  struct Run {
    double top;
    double size;
  };
  std::ranges::stable_sort(column, {}, [&](std::size_t place) { return places[place].row; });
  std::vector<Run> runs;
  for (const std::size_t place : column) {
    Run run{places[place].row, 1};
    for (; !runs.empty() && runs.back().top + runs.back().size > run.top; runs.pop_back()) {
      const Run above = runs.back();
      const double size = above.size + run.size;
      run = {(above.top * above.size + (run.top - above.size) * run.size) / size, size};
    }
    runs.push_back(run);
  }
  auto place = column.begin();
  for (const Run& run : runs) {
    for (int step = 0; step < static_cast<int>(run.size); ++step) places[*place++].row = run.top + step;
  }
}

}  // namespace

ColumnLayout lay_out_in_columns(const std::vector<std::vector<std::size_t>>& parents) {
  Places places = assign_columns(parents);
  std::vector<std::vector<std::size_t>> columns;
  for (std::size_t place = 0; place < places.size(); ++place) {
    columns.resize(std::max(columns.size(), places[place].column + 1));
    columns[places[place].column].push_back(place);
  }
  constexpr int sweeps = 12;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (std::vector<std::size_t>& column : columns) {
      pull_towards_neighbours(places, column, sweep % 2 == 0);
      spread_apart(places, column);
    }
    std::ranges::reverse(columns);
  }
  const double top = std::ranges::min_element(places, {}, &ColumnLayout::Place::row)->row;
  for (ColumnLayout::Place& place : places) place.row -= top;
  return {std::move(places), columns.size()};
}

}  // namespace lingcp::latcode
