#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/textio/output.hpp>

#include "runtime/format.hpp"
#include "verifier/verify.hpp"

namespace lingcp::latcode {
namespace {

[[noreturn]] void reject_encoding(const std::string& violation) {
  throw std::invalid_argument("the encoding does not fit the hierarchy: " + violation);
}

/// A new position for each bit, the most used first: then the common bits fill few blocks, and more of the
/// others are zero.
std::vector<std::uint32_t> gathered_positions(const ModuleEncoding& module) {
  std::vector<std::size_t> holders(module.bits);
  for (const Code& code : module.codes) {
    for (const std::uint32_t bit : code) ++holders[bit];
  }
  std::vector<std::uint32_t> bits(module.bits);
  std::iota(bits.begin(), bits.end(), 0U);
  std::ranges::stable_sort(bits, std::greater{}, [&](std::uint32_t bit) { return holders[bit]; });
  std::vector<std::uint32_t> positions(module.bits);
  for (std::uint32_t position = 0; position < bits.size(); ++position) positions[bits[position]] = position;
  return positions;
}

class CodeFilePacker {
 public:
  CodeFilePacker(const Hierarchy& hierarchy, const Encoding& encoding) : row_of_(hierarchy.size()) {
    for (std::size_t type = 0; type < hierarchy.size(); ++type) add_type(hierarchy, type_at(type));
    for (const ModuleEncoding& module : encoding.modules) {
      claim_types(module);
      if (const auto violation = find_violation(hierarchy, module)) reject_encoding(*violation);
      add_codes(module);
    }
  }

  [[nodiscard]] std::string bytes() const {
    std::vector<std::uint32_t> rows;
    for (const auto& row : row_of_) rows.insert(rows.end(), row.begin(), row.end());
    const format::Contents contents{blocks_, modules_, types_, parents_, rows, names_};
    if (!format::has_modular_shape(contents)) reject_encoding("the types outside its modules are no tree");
    return format::serialize(contents);
  }

 private:
  void add_type(const Hierarchy& hierarchy, TypeId type) {
    for (const TypeId parent : hierarchy.parents(type))
      parents_.push_back(static_cast<std::uint32_t>(parent));
    names_ += hierarchy.name(type);
    types_.push_back({.module = format::no_module,
                      .parents_end = static_cast<std::uint32_t>(parents_.size()),
                      .name_end = static_cast<std::uint32_t>(names_.size())});
  }

  void claim_types(const ModuleEncoding& module) {
    if (!std::ranges::is_sorted(module.types)) reject_encoding("the types of a module do not ascend");
    for (const TypeId type : module.types) {
      if (index_of(type) >= types_.size() || types_[index_of(type)].module != format::no_module)
        reject_encoding("type " + std::to_string(index_of(type)) + " is unknown or has two codes");
      types_[index_of(type)].module = static_cast<std::uint32_t>(modules_.size());
    }
    modules_.push_back({module.lambda, static_cast<std::uint32_t>(module.bits)});
  }

  void add_codes(const ModuleEncoding& module) {
    const std::vector<std::uint32_t> positions = gathered_positions(module);
    for (std::size_t member = 0; member < module.types.size(); ++member) {
      std::vector<format::Block> code(modules_.back().blocks_per_code());
      for (const std::uint32_t bit : module.codes[member]) {
        const std::size_t position = positions[bit];
        code[position / format::block_bits].words[position % format::block_bits / 64] |= std::uint64_t{1}
                                                                                         << position % 64;
      }
      for (const format::Block& block : code)
        row_of_[index_of(module.types[member])].push_back(intern(block));
    }
  }

  std::uint32_t intern(const format::Block& block) {
    // Most blocks of a long code are empty.
    const bool is_empty = block.words == format::Block{}.words;
    if (is_empty && empty_block_) return *empty_block_;
    const auto [entry, is_new] = numbers_.try_emplace(block, static_cast<std::uint32_t>(blocks_.size()));
    if (is_new) blocks_.push_back(block);
    if (is_empty) empty_block_ = entry->second;
    return entry->second;
  }

  std::vector<format::Block> blocks_;
  std::map<format::Block, std::uint32_t> numbers_;
  std::optional<std::uint32_t> empty_block_;
  std::vector<format::Module> modules_;
  std::vector<format::Type> types_;
  std::vector<std::uint32_t> parents_;
  std::vector<std::vector<std::uint32_t>> row_of_;
  std::string names_;
};

}  // namespace

void write_code_file(const std::filesystem::path& path, const Hierarchy& hierarchy,
                     const Encoding& encoding) {
  textio::write_atomically(path, CodeFilePacker(hierarchy, encoding).bytes());
}

CodeTable make_code_table(const Hierarchy& hierarchy, const Encoding& encoding) {
  return CodeTable::from_bytes(CodeFilePacker(hierarchy, encoding).bytes());
}

}  // namespace lingcp::latcode
