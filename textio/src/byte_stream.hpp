#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace lingcp::textio {

/// Bytes, a block at a time. Decompression and transcoding are streams that read from another.
class ByteStream {
 public:
  virtual ~ByteStream() = default;
  /// Appends at least one byte to `out`, or returns false at the end. Throws `Error`.
  virtual bool read(std::string& out) = 0;
  [[nodiscard]] virtual std::optional<double> fraction_read() const = 0;
};
using ByteStreamPtr = std::unique_ptr<ByteStream>;

ByteStreamPtr file_bytes(const std::filesystem::path& path, const std::string& name);
ByteStreamPtr memory_bytes(std::string bytes);

/// Both take `head`, the bytes that were already read from `rest` to recognise the format.
ByteStreamPtr gunzipped(std::string head, ByteStreamPtr rest, const std::string& name);
ByteStreamPtr transcoded(std::string head, ByteStreamPtr rest, const std::string& encoding,
                         const std::string& name);

}  // namespace lingcp::textio
