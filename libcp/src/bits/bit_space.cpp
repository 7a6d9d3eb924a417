#include "bits/bit_space.hpp"

#include <algorithm>
#include <cassert>

namespace lingcp::cp::detail {
namespace {

constexpr std::size_t small_words = SmallDomain::capacity / 64;

std::uint32_t next_index(const auto& list) { return static_cast<std::uint32_t>(list.size()); }

template <class Place>
Place& new_place(std::vector<Place>& places, std::uint32_t index) {
  if (places.size() <= index) places.resize(2 * std::size_t{index} + 16);
  assert(places[index].at == BitLayout::none);
  return places[index];
}

std::uint32_t new_watch(BitNetwork& network) {
  network.watches.emplace_back();
  return next_index(network.watches) - 1;
}

/// Propagators are posted in order, so the newest is in the first link or needs a new one.
void subscribe(BitNetwork& network, std::uint32_t watch, std::size_t propagator) {
  const auto word = static_cast<std::uint32_t>(propagator / 64);
  if (const BitNetwork::Watch first = network.watches[watch]; first.word != word) {
    if (first.propagators != 0) network.watches.push_back(first);
    network.watches[watch] = {0, word, first.propagators != 0 ? next_index(network.watches) - 1 : first.next};
  }
  network.watches[watch].propagators |= std::uint64_t{1} << propagator % 64;
}

}  // namespace

IntSet to_int_set(const SmallDomain& values) {
  IntSet set;
  for (const std::size_t value : values) set.insert(static_cast<int>(value));
  return set;
}

// Only a node at rest is copied, so there is no turn to keep.
BitSpace::BitSpace(const BitSpace& other)
    : BitDomains(other), network_(other.network_), agenda_(other.agenda_) {
  states.reserve(other.states.size());
  for (const auto& [original, current] : other.states) states.push_back({original, current->clone()});
}

BitNetwork& BitSpace::edit() {
  if (network_.use_count() != 1)
    network_ = network_ ? std::make_shared<BitNetwork>(*network_) : std::make_shared<BitNetwork>();
  layout_ = network_.get();
  return *network_;
}

void BitSpace::place(IntVar variable, const IntSet& domain, std::uint32_t values) {
  BitNetwork& network = edit();
  const std::uint32_t end =
      domain.empty() ? 0 : std::min(values, static_cast<std::uint32_t>(std::max(domain.max() + 1, 0)));
  const std::uint32_t words = (end + 63) / 64;
  const std::uint32_t at = next_index(words_);
  new_place(network.ints, variable.index()) = {at, words, new_watch(network)};
  // Zeros follow, so that a `SmallDomain` or a window can be read with no test.
  words_.resize(at + std::max<std::size_t>(words + 1, small_words));
  bool has_value = false;
  for (const auto [min, max] : domain.ranges()) {
    const auto last = std::min<std::size_t>(static_cast<std::size_t>(std::max(max + 1, 0)), end);
    for (auto first = static_cast<std::size_t>(std::max(min, 0)); first < last; first += 64 - first % 64) {
      words_[at + first / 64] |= low_bits(last - first) << first % 64;
      has_value = true;
    }
  }
  failed_ = failed_ || !has_value;
}

void BitSpace::place(SetVar variable, const IntSet& universe) {
  BitNetwork& network = edit();
  new_place(network.sets, variable.index()) = {next_index(sets_), new_watch(network)};
  SetBounds& bounds = sets_.emplace_back();
  for (const auto [min, max] : universe.ranges()) bounds.upper |= SmallDomain::range(min, max);
}

void BitSpace::place(RecordVar variable, const RecordDeclaration& declaration) {
  BitNetwork& network = edit();
  const std::uint32_t at = next_index(records_);
  const std::uint32_t watch = new_watch(network);
  new_place(network.records, variable.index()) = {at, next_index(declaration.options), watch,
                                                  new_watch(network)};
  std::uint32_t index = declaration.first_field.index();
  for (const RecordField& field : declaration.type->fields())
    new_place(network.ints, index++) = {at, 1, watch, &field};
  records_.push_back(declaration.type->anything());
  records_.insert(records_.end(), declaration.options.begin(), declaration.options.end());
}

void BitSpace::post(std::shared_ptr<const BitPropagator> propagator, const BitScope& scope, RunCounts& runs) {
  BitNetwork& network = edit();
  const std::size_t index = network.propagators.size();
  const std::uint64_t bit = std::uint64_t{1} << index % 64;
  network.cheap.resize(index / 64 + 1);
  agenda_.resize(index / 64 + 1);
  agenda_.back().pending |= bit;
  agenda_.back().active |= bit;
  if (propagator->is_cheap()) network.cheap.back() |= bit;
  const RunCounts::Kind kind = runs.kind_named(propagator->kind());
  network.propagators.push_back({std::move(propagator), kind});
  for (const auto& [variable, values] : scope.ints) {
    if (values < capacity(variable)) remove_range(variable, values, capacity(variable));
    const BitLayout::Int& place = network.ints[variable.index()];
    // The first to watch a record is its selection, which names a field only to hear of all.
    if (place.field != nullptr && network.watches[place.watch].propagators != 0)
      network.named_fields.push_back(variable);
    subscribe(network, place.watch, index);
  }
  for (const SetVar variable : scope.sets) subscribe(network, network.sets[variable.index()].watch, index);
  for (const RecordVar variable : scope.records)
    subscribe(network, network.records[variable.index()].options_watch, index);
}

std::uint32_t BitSpace::size(IntVar variable) const {
  int count = 0;
  for (std::size_t first = 0; first < capacity(variable); first += 64) {
    const std::uint64_t values = window(variable, first);
    if (values != 0) count += std::has_single_bit(values) ? 1 : std::popcount(values);
  }
  return static_cast<std::uint32_t>(count);
}

IntSet BitSpace::domain(IntVar variable) const {
  IntSet values;
  for_each_value(variable, [&](std::size_t value) { values.insert(static_cast<int>(value)); });
  return values;
}

void BitSpace::keep(IntVar variable, std::span<const IntSet::Range> values) {
  std::size_t gap = 0;
  for (const auto [min, max] : values) {
    if (max < 0) continue;
    remove_range(variable, gap, static_cast<std::size_t>(std::max(min, 0)));
    gap = static_cast<std::size_t>(max) + 1;
  }
  remove_range(variable, gap, capacity(variable));
}

void BitSpace::remove_range(IntVar variable, std::size_t first, std::size_t last) {
  for (last = std::min(last, capacity(variable)); first < last; first += 64)
    remove(variable, first, low_bits(last - first));
}

void BitSpace::keep(RecordVar variable, const RecordDomain& values) {
  const BitLayout::Record& place = layout_->records[variable.index()];
  const RecordDomain narrowed = records_[place.at] & values;
  if (narrowed == records_[place.at]) return;
  records_[place.at] = narrowed;
  wake(place.watch);
}

void BitSpace::wake(std::uint32_t watch) {
  for (; watch != BitLayout::none; watch = network_->watches[watch].next) {
    Agenda& agenda = agenda_[network_->watches[watch].word];
    agenda.pending |= network_->watches[watch].propagators & agenda.active;
  }
}

// Taking turns makes each propagator see the news of all the others before it runs again.
std::optional<std::size_t> BitSpace::next_to_run() {
  const auto first_of = [](std::size_t word, std::uint64_t bits) {
    return 64 * word + static_cast<std::size_t>(std::countr_zero(bits));
  };
  const std::size_t words = agenda_.size();
  for (std::size_t word = 0; word < words; ++word) {
    if (const std::uint64_t cheap = agenda_[word].pending & network_->cheap[word])
      return first_of(word, cheap);
  }
  for (const std::size_t start : {turn_, std::size_t{0}}) {
    std::uint64_t in_turn = ~low_bits(start % 64);
    for (std::size_t word = start / 64; word < words; ++word, in_turn = ~std::uint64_t{0}) {
      if ((agenda_[word].pending & in_turn) == 0) continue;
      turn_ = first_of(word, agenda_[word].pending & in_turn) + 1;
      return turn_ - 1;
    }
  }
  return std::nullopt;
}

bool BitSpace::propagate(RunCounts& runs) {
  turn_ = 0;
  while (!failed_) {
    const auto next = next_to_run();
    if (!next) break;
    const std::uint64_t bit = std::uint64_t{1} << *next % 64;
    const auto& [propagator, kind] = network_->propagators[*next];
    runs.count(kind);
    assert((agenda_[*next / 64].active & bit) != 0);
    Agenda& agenda = agenda_[*next / 64];
    agenda.pending &= ~bit;
    const BitPropagator::Result result = propagator->propagate(*this);
    if (result != BitPropagator::Result::unfinished) agenda.pending &= ~bit;
    if (result == BitPropagator::Result::entailed) agenda.active &= ~bit;
    failed_ = failed_ || result == BitPropagator::Result::failed;
  }
  return !failed_;
}

std::optional<IntVar> BitSpace::open_field() const {
  if (records_.empty()) return std::nullopt;
  for (const BitNetwork::Posted& posted : network_->propagators) {
    if (const auto field = posted.propagator->open_field(*this)) return field;
  }
  return std::nullopt;
}

std::size_t BitSpace::bytes() const {
  std::size_t total = words_.size() * sizeof(std::uint64_t) + sets_.size() * sizeof(SetBounds) +
                      records_.size() * sizeof(RecordDomain);
  for (const State& state : states) total += state.current->bytes();
  return total;
}

}  // namespace lingcp::cp::detail

namespace lingcp::cp {

void BitDomains::keep(IntVar variable, const SmallDomain& values) {
  const std::size_t words = layout_->ints[variable.index()].words;
  for (std::size_t word = 0; word < words; ++word)
    remove(variable, 64 * word, word < detail::small_words ? ~values.word(word) : ~std::uint64_t{0});
}

void BitDomains::remove_present(IntVar variable, std::size_t first, std::uint64_t values) {
  assert(has(variable));
  const auto& place = layout_->ints[variable.index()];
  detail::space_of(*this).wake(place.watch);
  if (place.field != nullptr) {
    place.field->restrict(records_[place.at], ~(values << first));
    failed_ = failed_ || place.field->in(records_[place.at]) == 0;
    return;
  }
  const std::span words(&words_[place.at], place.words + 1);
  words[first / 64] &= ~(values << first % 64);
  words[first / 64 + 1] &= ~((values >> 1U) >> (63 - first % 64));
  if (words[first / 64] == 0 && std::all_of(words.begin(), words.end(), std::logical_not{})) failed_ = true;
}

void BitDomains::keep(SetVar variable, const SetBounds& bounds) {
  assert(has(variable));
  const auto& place = layout_->sets[variable.index()];
  SetBounds& known = sets_[place.at];
  const SetBounds narrowed{known.lower | bounds.lower, known.upper & bounds.upper};
  if (narrowed.lower == known.lower && narrowed.upper == known.upper) return;
  known = narrowed;
  failed_ = failed_ || !(known.lower - known.upper).empty();
  detail::space_of(*this).wake(place.watch);
}

void BitDomains::keep(RecordVar variable, std::size_t option, const RecordDomain& values) {
  const auto& place = layout_->records[variable.index()];
  assert(option < place.options);
  RecordDomain& known = records_[place.at + 1 + option];
  const RecordDomain narrowed = known & values;
  if (narrowed == known) return;
  known = narrowed;
  detail::space_of(*this).wake(place.options_watch);
}

}  // namespace lingcp::cp
