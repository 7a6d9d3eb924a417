#include "runtime/format.hpp"

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <stdexcept>
#include <vector>

#include <zlib.h>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::latcode::format {
namespace {

struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  /// Of all that follows it.
  std::uint32_t checksum;
  std::uint32_t blocks, modules, types, parents, rows, names;
  std::array<std::uint32_t, 6> padding;

  [[nodiscard]] std::uint64_t file_size() const {
    return sizeof(Header) + sizeof(Block) * blocks + sizeof(Module) * modules + sizeof(Type) * types +
           sizeof(std::uint32_t) * parents + sizeof(std::uint32_t) * rows + names;
  }
};
static_assert(sizeof(Header) == 64 && sizeof(Block) == 64 && sizeof(Module) == 8 && sizeof(Type) == 12);

std::uint32_t checksum_of(std::string_view file) {
  file.remove_prefix(offsetof(Header, blocks));
  return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(file.data()), file.size()));
}

template <class Item>
std::uint32_t append_section(std::string& bytes, std::span<const Item> items) {
  if (items.size() > INT32_MAX) throw std::length_error("the hierarchy is too large for a code file");
  if (!items.empty()) bytes.append(reinterpret_cast<const char*>(items.data()), items.size_bytes());
  return static_cast<std::uint32_t>(items.size());
}

template <class Item>
std::span<const Item> take_section(std::string_view& bytes, std::size_t count) {
  const std::span section(reinterpret_cast<const Item*>(bytes.data()), count);
  bytes.remove_prefix(section.size_bytes());
  return section;
}

[[noreturn]] void reject_as_cut_off(const std::string& file, std::size_t size, const std::string& expected) {
  throw textio::Error({file}, "the code file is cut off: it has " + std::to_string(size) + " of " + expected +
                                  " bytes; copy it again, or make it anew with 'lingcp encode -o'");
}

Header checked_header(std::string_view bytes, const std::string& file) {
  if (bytes.empty() || !magic.starts_with(bytes.substr(0, magic.size()))) {
    throw textio::Error({file}, std::string(bytes.empty() ? "this is empty, and so" : "this is") +
                                    " not a code file; make one with 'lingcp encode TYPES -o CODES'");
  }
  Header header{};
  if (bytes.size() < sizeof header) reject_as_cut_off(file, bytes.size(), "at least 64");
  std::memcpy(&header, bytes.data(), sizeof header);
  if (header.version > version) {
    throw textio::Error({file}, "the code file has version " + std::to_string(header.version) +
                                    ", and this lingcp reads up to version " + std::to_string(version) +
                                    "; use a newer lingcp, or make the file anew with 'lingcp encode -o'");
  }
  if (header.version == 0) reject_as_damaged(file, "it has no version");
  if (bytes.size() < header.file_size())
    reject_as_cut_off(file, bytes.size(), std::to_string(header.file_size()));
  if (bytes.size() > header.file_size()) reject_as_damaged(file, "it is longer than its header says");
  if (header.checksum != checksum_of(bytes)) reject_as_damaged(file, "its checksum is wrong");
  return header;
}

bool numbers_are_in_range(const Contents& contents) {
  Type previous{};
  std::uint64_t rows = 0;
  for (const Type& type : contents.types) {
    if (type.parents_end < previous.parents_end || type.name_end < previous.name_end) return false;
    if (type.module != no_module) {
      if (type.module >= contents.modules.size()) return false;
      rows += contents.modules[type.module].blocks_per_code();
    }
    previous = type;
  }
  return !contents.types.empty() && contents.types.size() <= INT32_MAX && rows == contents.rows.size() &&
         previous.parents_end == contents.parents.size() && previous.name_end == contents.names.size() &&
         std::ranges::all_of(contents.rows,
                             [&](std::size_t block) { return block < contents.blocks.size(); });
}

}  // namespace

std::string serialize(const Contents& contents) {
  std::string bytes(sizeof(Header), '\0');
  Header header{.version = version,
                .blocks = append_section(bytes, contents.blocks),
                .modules = append_section(bytes, contents.modules),
                .types = append_section(bytes, contents.types),
                .parents = append_section(bytes, contents.parents),
                .rows = append_section(bytes, contents.rows),
                .names = append_section(bytes, contents.names)};
  std::ranges::copy(magic, header.magic.begin());
  std::memcpy(bytes.data(), &header, sizeof header);
  header.checksum = checksum_of(bytes);
  std::memcpy(bytes.data(), &header, sizeof header);
  return bytes;
}

Contents parse(std::string_view bytes, const std::string& file) {
  const Header header = checked_header(bytes, file);
  bytes.remove_prefix(sizeof header);
  const Contents contents{.blocks = take_section<Block>(bytes, header.blocks),
                          .modules = take_section<Module>(bytes, header.modules),
                          .types = take_section<Type>(bytes, header.types),
                          .parents = take_section<std::uint32_t>(bytes, header.parents),
                          .rows = take_section<std::uint32_t>(bytes, header.rows),
                          .names = take_section<char>(bytes, header.names)};
  if (!numbers_are_in_range(contents)) reject_as_damaged(file, "its sections do not fit together");
  if (!has_modular_shape(contents)) reject_as_damaged(file, "its links do not fit its modules");
  return contents;
}

bool has_modular_shape(const Contents& contents) {
  std::vector<bool> has_root(contents.modules.size());
  for (std::size_t type = 0; type < contents.types.size(); ++type) {
    const std::uint32_t module = contents.types[type].module;
    const bool is_in_tree = module == no_module || !has_root[module];
    if (module != no_module) has_root[module] = true;
    const auto parents = contents.parents_of(type);
    if ((type > 0 && parents.empty()) || (is_in_tree && parents.size() > 1)) return false;
    for (const std::uint32_t parent : parents) {
      if (parent >= type || contents.types[parent].module != (is_in_tree ? no_module : module)) return false;
    }
  }
  return true;
}

void reject_as_damaged(const std::string& file, const std::string& reason) {
  throw textio::Error({file}, "the code file is damaged: " + reason +
                                  "; copy it again, or make it anew with 'lingcp encode -o'");
}

}  // namespace lingcp::latcode::format
