#pragma once
// The C++ of the instructions that are not fused: a call into steps.hpp or `Heap` for each, or less where
// modes.hpp knows enough. The `write_..._step` functions return false for an instruction that is not of their
// kind.

#include "native/selection_writer.hpp"

namespace lingcp::tfs::detail {

/// Writes the instructions for structures and numbers, one by one.
class StepWriter : protected SelectionWriter {
 protected:
  using SelectionWriter::SelectionWriter;

  [[nodiscard]] std::string cell_of(const Instruction& in) const {
    return in.cell.is(Cell::Tag::integer) || in.cell == unbound ? literal(in.cell)
                                                                : fmt::format("code[{}].cell", position_);
  }
  void write_push(std::span<const Instruction> code, std::size_t offset,
                  const std::map<std::size_t, std::size_t>& openers) {
    const Instruction& in = code[offset];
    const std::size_t clause = position_ - offset;
    const std::string head = *nodes_.insert(fmt::format("head{}", openers.at(offset))).first;
    if (openers.at(offset) == offset) {
      std::string pushes;
      for (const auto& [push, opener] : openers) {
        if (opener == offset) pushes += fmt::format("code + {}, ", clause + push);
      }
      require(fmt::format(
          "open<{0}>(heap, {1}, {2}, caches[{3}]) || ({1} = open_on_miss(m, {2}, caches[{3}], {{{4}}}))",
          in.cell.feature_count(), head, x(in.b), position_, pushes));
    }
    line("{} = {} + {};", x(in.a), head, in.c);
  }

  void write_constant(Register node, const std::string& constant, const Modes& modes) {
    if (modes.is_fresh(node)) return line("*{} = {};", x(node), constant);
    require(fmt::format("heap.add_constant({}, {})", x(node), constant));
  }

  void write_unification(const Instruction& in, const Modes& modes) {
    if (in.a == in.b) return;
    if (modes.is_fresh(in.a)) return line("bind_fresh({}, {});", x(in.a), x(in.b));
    if (modes.is_fresh(in.b)) return line("bind_fresh({}, {});", x(in.b), x(in.a));
    require(fmt::format("unify(heap, {}, {}, caches[{}])", x(in.a), x(in.b), position_));
  }

  bool write_structure_step(const Instruction& in, const Modes& modes) {
    const std::string self = fmt::format("code[{}]", position_);
    switch (in.op) {
      case Op::add_new:
        require(fmt::format("add_type(heap, {}, {}.cell, caches[{}])", x(in.a), self, position_));
        break;
      case Op::add_constant:
        write_constant(in.a, cell_of(in), modes);
        break;
      case Op::unify_var:
        write_unification(in, modes);
        break;
      case Op::inequate:
        require(fmt::format("heap.add_inequation({}, {})", x(in.a), x(in.b)));
        break;
      case Op::make:
        line("{} = heap.make({});", x(in.a), cell_of(in));
        break;
      case Op::make_stored:
        line("{} = heap.instantiate(*{}.stored);", x(in.a), self);
        break;
      case Op::make_closure:
        line("{} = heap.make_closure({}.predicate->id, {{m.x.data(), {}}});", x(in.a), self, in.number);
        break;
      case Op::set_argument:
        line("{}[{}] = Cell::reference({});", x(in.a), 2 + in.number, x(in.b));
        break;
      case Op::when_type:
        line("heap.when_type({}, {}.cell.type(), {});", x(in.a), self, x(in.c));
        break;
      case Op::when_identical:
        line("heap.when_identical({}, {}, {});", x(in.a), x(in.b), x(in.c));
        break;
      default:
        return false;
    }
    return true;
  }

  void write_load(const Instruction& in, const Modes& modes) {
    if (modes.known.contains(in.b)) return line("{} = {};", v(in.a), literal(modes.known.at(in.b)));
    const std::string kept = *numbers_.insert(fmt::format("n{}", in.b)).first;
    if (std::ranges::count(modes.loaded, in.b) == 0)
      require(fmt::format("({} = m.number({})) != unbound", kept, x(in.b)));
    line("{} = {};", v(in.a), kept);
  }

  bool write_number_step(const Instruction& in, const Modes& modes) {
    switch (in.op) {
      case Op::load:
        write_load(in, modes);
        break;
      case Op::load_constant:
        line("{} = {};", v(in.a), cell_of(in));
        break;
      case Op::calculate:
        require(calculation(in) + " != unbound");
        break;
      case Op::compare:
        line("if (!{}) goto fail;", comparison(in));
        break;
      case Op::box:
        line("{} = heap.make({});", x(in.a), v(in.b));
        break;
      case Op::add_number:
        write_constant(in.a, v(in.b), modes);
        break;
      default:
        return false;
    }
    return true;
  }

  /// In the unit, of the instruction that is being written.
  std::size_t position_ = 0;
};

}  // namespace lingcp::tfs::detail
