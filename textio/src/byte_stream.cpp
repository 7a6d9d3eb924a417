#include "byte_stream.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::textio {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 16;

class FileBytes final : public ByteStream {
 public:
  FileBytes(const std::filesystem::path& path, std::string name)
      : name_(std::move(name)),
        descriptor_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
    if (descriptor_ < 0) fail();
    struct stat status {};
    if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  }
  FileBytes(const FileBytes&) = delete;
  ~FileBytes() override { ::close(descriptor_); }

  bool read(std::string& out) override {
    const std::size_t old_size = out.size();
    out.resize(old_size + block_size);
    ssize_t count = 0;
    do {
      count = ::read(descriptor_, out.data() + old_size, block_size);
    } while (count < 0 && errno == EINTR);
    out.resize(old_size + static_cast<std::size_t>(count < 0 ? 0 : count));
    if (count < 0) fail();
    position_ += count;
    return count > 0;
  }

  [[nodiscard]] std::optional<double> fraction_read() const override {
    if (size_ == 0) return std::nullopt;
    return static_cast<double>(position_) / static_cast<double>(size_);
  }

 private:
  [[noreturn]] void fail() const {
    const std::string reason = std::generic_category().message(errno);
    throw Error({name_}, "cannot read the file: " + reason);
  }

  std::string name_;
  int descriptor_;
  off_t size_ = 0;
  off_t position_ = 0;
};

class MemoryBytes final : public ByteStream {
 public:
  explicit MemoryBytes(std::string bytes) : bytes_(std::move(bytes)) {}

  bool read(std::string& out) override {
    if (taken_ >= bytes_.size()) return false;
    out.append(bytes_, taken_, block_size);
    taken_ += block_size;
    return true;
  }
  [[nodiscard]] std::optional<double> fraction_read() const override { return std::nullopt; }

 private:
  std::string bytes_;
  std::size_t taken_ = 0;
};

class Gunzipped final : public ByteStream {
 public:
  Gunzipped(std::string head, ByteStreamPtr rest, std::string name)
      : input_(std::move(head)), rest_(std::move(rest)), name_(std::move(name)) {
    constexpr int gzip_framing = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_framing) != Z_OK) throw std::bad_alloc();
    offer_input();
  }
  Gunzipped(const Gunzipped&) = delete;
  ~Gunzipped() override { inflateEnd(&stream_); }

  bool read(std::string& out) override {
    const std::size_t old_size = out.size();
    while (out.size() == old_size) {
      if (damaged_) throw Error({name_}, "the gzip data is damaged or cut off; copy the file again");
      if (stream_.avail_in == 0 && !output_pending_ && !refill()) {
        if (!inside_member_) return false;
        damaged_ = true;
      } else {
        inflate_block(out);
      }
    }
    return true;
  }
  [[nodiscard]] std::optional<double> fraction_read() const override { return rest_->fraction_read(); }

 private:
  void offer_input() {
    stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
    stream_.avail_in = static_cast<uInt>(input_.size());
  }

  bool refill() {
    input_.clear();
    const bool more = rest_->read(input_);
    offer_input();
    return more;
  }

  // Damage is only noted here, so that the text before it still reaches the reader.
  void inflate_block(std::string& out) {
    out.resize(out.size() + block_size);
    stream_.next_out = reinterpret_cast<Bytef*>(out.data() + out.size() - block_size);
    stream_.avail_out = block_size;
    const int status = inflate(&stream_, Z_NO_FLUSH);
    out.resize(out.size() - stream_.avail_out);
    inside_member_ = status != Z_STREAM_END;
    output_pending_ = inside_member_ && stream_.avail_out == 0;
    damaged_ = status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR;
    if (!inside_member_) inflateReset(&stream_);  // `cat a.gz b.gz` is one gzip file.
  }

  std::string input_;
  ByteStreamPtr rest_;
  std::string name_;
  z_stream stream_{};
  bool inside_member_ = true;
  bool output_pending_ = false;
  bool damaged_ = false;
};

class Transcoded final : public ByteStream {
 public:
  Transcoded(std::string head, ByteStreamPtr rest, std::string encoding, std::string name)
      : input_(std::move(head)),
        rest_(std::move(rest)),
        encoding_(std::move(encoding)),
        name_(std::move(name)),
        converter_(iconv_open("UTF-8", encoding_.c_str())) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw Error({name_, 1}, fmt::format("the encoding '{}' is unknown; save the file as UTF-8", encoding_));
    }
  }
  Transcoded(const Transcoded&) = delete;
  ~Transcoded() override { iconv_close(converter_); }

  bool read(std::string& out) override {
    const std::size_t old_size = out.size();
    while (true) {
      const bool invalid = !convert(out);
      if (out.size() > old_size) return true;
      if (!invalid && rest_->read(input_)) continue;
      if (input_.empty()) return false;
      throw Error({name_}, fmt::format("the text is not valid {}; save the file as UTF-8", encoding_));
    }
  }
  [[nodiscard]] std::optional<double> fraction_read() const override { return rest_->fraction_read(); }

 private:
  /// Converts as much as it can; false if it stopped at bytes that no further input can mend.
  bool convert(std::string& out) {
    char* from = input_.data();
    std::size_t from_left = input_.size();
    std::size_t to_left = 4 * from_left;
    out.resize(out.size() + to_left);
    char* to = out.data() + out.size() - to_left;
    const bool invalid =
        iconv(converter_, &from, &from_left, &to, &to_left) == static_cast<std::size_t>(-1) &&
        errno == EILSEQ;
    out.resize(out.size() - to_left);
    input_.erase(0, input_.size() - from_left);
    return !invalid;
  }

  std::string input_;
  ByteStreamPtr rest_;
  std::string encoding_;
  std::string name_;
  iconv_t converter_;
};

}  // namespace

ByteStreamPtr file_bytes(const std::filesystem::path& path, const std::string& name) {
  return std::make_unique<FileBytes>(path, name);
}

ByteStreamPtr memory_bytes(std::string bytes) { return std::make_unique<MemoryBytes>(std::move(bytes)); }

ByteStreamPtr gunzipped(std::string head, ByteStreamPtr rest, const std::string& name) {
  return std::make_unique<Gunzipped>(std::move(head), std::move(rest), name);
}

ByteStreamPtr transcoded(std::string head, ByteStreamPtr rest, const std::string& encoding,
                         const std::string& name) {
  return std::make_unique<Transcoded>(std::move(head), std::move(rest), encoding, name);
}

}  // namespace lingcp::textio
