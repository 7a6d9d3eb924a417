#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>

namespace lingcp::tfs {

/// A type of one signature. Every signature starts with these. Integers, floats and strings are the maximal
/// subtypes of their three types.
enum class Type : std::uint32_t { bot, integer, floating, string };
enum class Feature : std::uint32_t {};

constexpr std::size_t index_of(Type type) { return static_cast<std::size_t>(type); }
constexpr std::size_t index_of(Feature feature) { return static_cast<std::size_t>(feature); }

/// A fault of a signature or a running program, such as a cycle of types, a division by zero or a full heap.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace lingcp::tfs
