#pragma once
// The layout of a code file, as in docs/reference/code-file.md.

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace lingcp::latcode::format {

static_assert(std::endian::native == std::endian::little, "code files are little-endian, and used in place");

inline constexpr std::string_view magic = "\x89LATCODE";
inline constexpr std::uint32_t version = 1;
inline constexpr std::uint32_t no_module = UINT32_MAX;
inline constexpr std::size_t block_bits = 512;

/// A piece of a code. Related types agree on most pieces, so each distinct one is stored once.
struct alignas(64) Block {
  std::array<std::uint64_t, block_bits / 64> words{};

  bool operator<(const Block& other) const { return words < other.words; }
};

struct Module {
  std::uint32_t lambda;
  std::uint32_t bits;

  [[nodiscard]] std::size_t blocks_per_code() const { return (bits + block_bits - 1) / block_bits; }
};

/// Its parents and its name begin where those of the type before it end.
struct Type {
  std::uint32_t module;
  std::uint32_t parents_end;
  std::uint32_t name_end;
};

/// The sections of a file, in their order.
struct Contents {
  std::span<const Block> blocks;
  std::span<const Module> modules;
  std::span<const Type> types;
  std::span<const std::uint32_t> parents;
  /// For each type in a module, the numbers of the blocks that make its code.
  std::span<const std::uint32_t> rows;
  std::span<const char> names;

  [[nodiscard]] std::span<const std::uint32_t> parents_of(std::size_t type) const {
    return parents.first(types[type].parents_end).subspan(type == 0 ? 0 : types[type - 1].parents_end);
  }
  [[nodiscard]] std::string_view name_of(std::size_t type) const {
    return std::string_view(names.data(), types[type].name_end)
        .substr(type == 0 ? 0 : types[type - 1].name_end);
  }
  [[nodiscard]] std::size_t row_length(std::size_t type) const {
    return types[type].module == no_module ? 0 : modules[types[type].module].blocks_per_code();
  }
};

std::string serialize(const Contents& contents);

/// A view of `bytes`, which must be aligned like a `Block`, in which every number is within its range.
/// Throws `textio::Error`.
Contents parse(std::string_view bytes, const std::string& file);

/// Whether the links are those of one hierarchy that is a tree outside its modules.
bool has_modular_shape(const Contents& contents);

[[noreturn]] void reject_as_damaged(const std::string& file, const std::string& reason);

}  // namespace lingcp::latcode::format
