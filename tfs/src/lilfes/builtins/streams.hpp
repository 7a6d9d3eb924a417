#pragma once

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {

/// By itself, the null stream: it takes everything and gives nothing.
class Stream {
 public:
  Stream() = default;
  Stream(const Stream&) = delete;
  virtual ~Stream() = default;

  virtual bool write(std::string_view /*text*/) { return true; }
  virtual bool flush() { return true; }
  /// The next byte; nothing at the end.
  virtual std::optional<char> peek() { return std::nullopt; }
  virtual void skip() {}
};

/// The open streams. A program holds one by a structure with its number.
class Streams {
 public:
  enum class Kind : std::uint8_t { null, file, string };
  static constexpr std::int64_t input = 0;
  static constexpr std::int64_t output = 1;
  static constexpr std::int64_t errors = 2;

  explicit Streams(Environment& environment);

  bool open(Call& call, std::size_t position, std::unique_ptr<Stream> stream, Kind kind,
            std::string_view name = {});
  bool give_handle(Call& call, std::size_t position, std::int64_t number, Kind kind,
                   std::string_view name) const;
  /// These take the stream that is the first argument.
  std::int64_t number_of(Call& call) const;
  Stream& of(Call& call) { return *streams_.at(number_of(call)); }
  bool close(Call& call);

  bool print(std::string_view text) { return streams_.at(print_target)->write(text); }
  void warn(std::string message);

  std::int64_t print_target = output;
  std::int64_t warning_target = errors;

 private:
  Environment& environment_;
  std::unordered_map<Kind, Type> handle_types_;
  Feature number_{};
  Feature file_name_{};
  std::unordered_map<std::int64_t, std::unique_ptr<Stream>> streams_;
  /// Numbers are not used again, so the handle of a closed stream stays invalid.
  std::int64_t next_number_ = errors + 1;
};

}  // namespace lingcp::tfs::detail::lilfes::builtins
