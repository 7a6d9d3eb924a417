#include "lilfes/builtins/streams.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include <lingcp/textio/input.hpp>

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

/// What is written can be read once.
class StringStream : public Stream {
 public:
  bool write(std::string_view text) override {
    if (position_ > text_.size() / 2) text_.erase(0, std::exchange(position_, 0));
    text_ += text;
    return true;
  }
  std::optional<char> peek() override {
    return position_ < text_.size() ? std::optional(text_[position_]) : std::nullopt;
  }
  void skip() override { ++position_; }

 private:
  std::string text_;
  std::size_t position_ = 0;
};

class ConsoleInput : public StringStream {
 public:
  explicit ConsoleInput(Environment& environment) : environment_(environment) {}
  bool write(std::string_view /*text*/) override { throw Refusal("standard input cannot be written to"); }
  std::optional<char> peek() override {
    if (!StringStream::peek()) {
      if (const std::optional<std::string> line = environment_.read_line()) StringStream::write(*line + '\n');
    }
    return StringStream::peek();
  }

 private:
  Environment& environment_;
};

class ConsoleOutput : public Stream {
 public:
  using Writer = void (Environment::*)(std::string_view);
  ConsoleOutput(Environment& environment, Writer writer) : environment_(environment), writer_(writer) {}
  bool write(std::string_view text) override {
    (environment_.*writer_)(text);
    return true;
  }

 private:
  Environment& environment_;
  Writer writer_;
};

class FileStream : public Stream {
 public:
  FileStream(std::string path, const std::string& mode)
      : path_(std::move(path)), file_(std::fopen(path_.c_str(), mode.c_str())) {
    check(file_ != nullptr, "open");
  }
  ~FileStream() override { static_cast<void>(std::fclose(file_)); }

  bool write(std::string_view text) override {
    turn_to(Direction::writing);
    return check(std::fwrite(text.data(), 1, text.size(), file_) == text.size(), "write");
  }
  bool flush() override {
    return direction_ != Direction::writing || check(std::fflush(file_) == 0, "write");
  }
  std::optional<char> peek() override {
    turn_to(Direction::reading);
    const int byte = std::ungetc(std::getc(file_), file_);
    if (byte != EOF) return static_cast<char>(byte);
    const bool is_at_end = std::ferror(file_) == 0;
    std::clearerr(file_);
    check(is_at_end, "read");
    return std::nullopt;
  }
  void skip() override { static_cast<void>(std::getc(file_)); }

 private:
  enum class Direction : std::uint8_t { none, reading, writing };

  bool check(bool has_worked, const std::string& action) const {
    if (has_worked) return true;
    throw Refusal("cannot " + action + ' ' + path_ + ": " + std::generic_category().message(errno));
  }
  /// C asks for a seek between reading and writing.
  void turn_to(Direction direction) {
    const Direction before = std::exchange(direction_, direction);
    if (before != direction && before != Direction::none)
      check(std::fseek(file_, 0, SEEK_CUR) == 0, "seek in");
  }

  std::string path_;
  std::FILE* file_;
  Direction direction_ = Direction::none;
};

Streams& streams_of(Call& call) { return *call.library.streams; }

bool open_file(Call& call, std::size_t handle) {
  std::string mode = call.text(1);
  if (mode.ends_with('b')) mode.pop_back();
  if (mode.ends_with('+')) mode.pop_back();
  if (mode != "r" && mode != "w" && mode != "a") call.refuse(1, R"("r", "w", "a", "r+", "w+" or "a+")");
  return streams_of(call).open(call, handle, std::make_unique<FileStream>(call.text(0), call.text(1)),
                               Streams::Kind::file, call.text(0));
}

bool open_compressed_file(Call& call) {
  if (call.text(2).empty()) return open_file(call, 3);
  if (call.text(2) != "gz" || (call.text(1) != "r" && call.text(1) != "rb"))
    throw Refusal(R"(a compressed file can only be read, with the mode "r" and the option "gz")");
  auto stream = std::make_unique<StringStream>();
  try {
    stream->write(textio::TextStream::open(call.text(0)).read_rest());
  } catch (const textio::Error& error) {
    throw Refusal(error.what());
  }
  return streams_of(call).open(call, 3, std::move(stream), Streams::Kind::file, call.text(0));
}

bool write_list(Call& call, std::string_view ending) {
  std::string text;
  for (Cell* const item : call.elements(1)) {
    const Cell cell = *content(item);
    if (!cell.is(Cell::Tag::string) && !cell.is(Cell::Tag::integer))
      call.refuse(1, "a list of strings and integers");
    text += cell.is(Cell::Tag::string) ? call.signature.atoms.text(cell) : std::to_string(cell.as_integer());
  }
  return streams_of(call).of(call).write(text.append(ending));
}

/// As many as the second argument says, or as are left; nothing at the end.
std::optional<std::string> read_bytes(Call& call) {
  Stream& stream = streams_of(call).of(call);
  const std::int64_t count = call.integer(1);
  std::string text;
  for (; std::ssize(text) < count; stream.skip()) {
    const std::optional<char> byte = stream.peek();
    if (!byte) break;
    text += *byte;
  }
  return text.empty() && count > 0 ? std::nullopt : std::optional(text);
}

bool read_string(Call& call) {
  const std::optional<std::string> text = read_bytes(call);
  return text && call.give_text(2, *text);
}

bool read_stream(Call& call) {
  const std::optional<std::string> text = read_bytes(call);
  return text && call.give(2, call.make_byte_list(*text));
}

bool readln_string(Call& call) {
  Stream& stream = streams_of(call).of(call);
  if (!stream.peek()) return false;
  std::string line;
  while (const std::optional<char> byte = stream.peek()) {
    stream.skip();
    if (*byte == '\n') break;
    line += *byte;
  }
  if (line.ends_with('\r')) line.pop_back();
  return call.give_text(1, line);
}

auto console_handle(std::int64_t number, std::string_view name) {
  return [=](Call& call) { return streams_of(call).give_handle(call, 0, number, Streams::Kind::file, name); };
}

template <class Made>
auto opener(Streams::Kind kind) {
  return [=](Call& call) { return streams_of(call).open(call, 0, std::make_unique<Made>(), kind); };
}

/// To the first argument, unless there is a `number`.
auto redirection(std::int64_t Streams::*target, std::optional<std::int64_t> number = {}) {
  return [=](Call& call) {
    streams_of(call).*target = number ? *number : streams_of(call).number_of(call);
    return true;
  };
}

}  // namespace

Streams::Streams(Environment& environment) : environment_(environment) {
  const auto add_type = [&](std::string_view name, Type parent) {
    return environment.add_type(name, std::array{parent});
  };
  const Type handle = add_type("handle_base", Type::bot);
  number_ = environment.add_feature("handle_ID", handle, Type::bot);
  add_type("handle_invalid", handle);
  const Type stream = add_type("handle_stream", handle);
  handle_types_ = {{Kind::null, add_type("handle_nullstream", stream)},
                   {Kind::file, add_type("handle_filestream", stream)},
                   {Kind::string, add_type("handle_stringstream", stream)}};
  add_type("handle_invalidstream", stream);
  file_name_ = environment.add_feature("filename", handle_types_.at(Kind::file), Type::bot);
  streams_[input] = std::make_unique<ConsoleInput>(environment);
  streams_[output] = std::make_unique<ConsoleOutput>(environment, &Environment::write);
  streams_[errors] = std::make_unique<ConsoleOutput>(environment, &Environment::write_error);
}

bool Streams::open(Call& call, std::size_t position, std::unique_ptr<Stream> stream, Kind kind,
                   std::string_view name) {
  if (!give_handle(call, position, next_number_, kind, name)) return false;
  streams_[next_number_++] = std::move(stream);
  return true;
}

bool Streams::give_handle(Call& call, std::size_t position, std::int64_t number, Kind kind,
                          std::string_view name) const {
  const auto give_feature = [&](Feature feature, Cell* value) {
    Cell* const node = call.heap.feature_value(call[position], feature);
    return node != nullptr && call.heap.unify(node, value);
  };
  return call.give_type(position, handle_types_.at(kind)) &&
         give_feature(number_, call.make_integer(number)) &&
         (kind != Kind::file || give_feature(file_name_, call.make_text(name)));
}

std::int64_t Streams::number_of(Call& call) const {
  Cell* const node = call.cell(0).is(Cell::Tag::head) ? call.heap.feature_value(call[0], number_) : nullptr;
  if (node == nullptr || !content(node)->is(Cell::Tag::integer)) call.refuse(0, "a stream");
  if (!streams_.contains(content(node)->as_integer())) throw Refusal("the stream is not open");
  return content(node)->as_integer();
}

bool Streams::close(Call& call) {
  const std::int64_t number = number_of(call);
  if (number <= errors) return true;
  if (print_target == number) print_target = output;
  if (warning_target == number) warning_target = errors;
  return streams_.extract(number).mapped()->flush();
}

void Streams::warn(std::string message) {
  try {
    if (warning_target != errors && streams_.at(warning_target)->write("warning: " + message + '\n')) return;
  } catch (const Refusal& refusal) {
    environment_.warn(refusal.what());
  }
  environment_.warn(std::move(message));
}

void add_streams(Library& library) {
  library.streams = std::make_shared<Streams>(library.environment);
  library.define({
      {"stdin_stream", 1, console_handle(Streams::input, "stdin")},
      {"stdout_stream", 1, console_handle(Streams::output, "stdout")},
      {"stderr_stream", 1, console_handle(Streams::errors, "stderr")},
      {"open_null_stream", 1, opener<Stream>(Streams::Kind::null)},
      {"open_string_stream", 1, opener<StringStream>(Streams::Kind::string)},
      {"open_file_stream", 3, [](Call& call) { return open_file(call, 2); }},
      {"open_file_stream", 4, open_compressed_file},
      {"close", 1, [](Call& call) { return streams_of(call).close(call); }},
      {"flush_output", 1, [](Call& call) { return streams_of(call).of(call).flush(); }},
      {"eof_stream", 1, [](Call& call) { return !streams_of(call).of(call).peek(); }},
      {"write_string", 2, [](Call& call) { return streams_of(call).of(call).write(call.text(1)); }},
      {"writeln_string", 2, [](Call& call) { return streams_of(call).of(call).write(call.text(1) + '\n'); }},
      {"write_stream", 2, [](Call& call) { return streams_of(call).of(call).write(call.bytes(1)); }},
      {"write_string_list", 2, [](Call& call) { return write_list(call, ""); }},
      {"writeln_string_list", 2, [](Call& call) { return write_list(call, "\n"); }},
      {"read_string", 3, read_string},
      {"read_stream", 3, read_stream},
      {"readln_string", 2, readln_string},
      {"switch_stdout_stream", 1, redirection(&Streams::print_target)},
      {"switch_stderr_stream", 1, redirection(&Streams::warning_target)},
      {"switch_stdout_to_console", 0, redirection(&Streams::print_target, Streams::output)},
      {"switch_stderr_to_console", 0, redirection(&Streams::warning_target, Streams::errors)},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
