// A virtual profile of [incr tsdb()]: a folder whose file "virtual" lists profiles beside that folder, one a
// line, in double quotes.

#include <algorithm>

#include "readers/item_source.hpp"

namespace lingcp::dominance::detail {
namespace {

namespace fs = std::filesystem;

bool is_virtual(const fs::path& folder) {
  std::error_code ignored;
  return fs::is_regular_file(folder / "virtual", ignored);
}

std::string_view trimmed(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return line.substr(0, line.find_last_not_of(" \t") + 1);
}

/// A profile that cannot be read gives one unreadable item, and the others go on.
class VirtualProfileSource final : public ItemSource {
 public:
  VirtualProfileSource(const fs::path& folder, const textio::WarningHandler& handler) {
    on_warning = handler;
    open_list(folder);
  }

  std::optional<Item> next() override {
    try {
      while (profile_ || !lists_.empty()) {
        if (auto item = profile_ ? profile_->next() : std::nullopt) return item;
        profile_.reset();
        follow_next_line();
      }
      return std::nullopt;
    } catch (const textio::Error& error) {
      profile_.reset();
      return Item{error.diagnostic().location, error.diagnostic()};
    }
  }

  [[nodiscard]] std::optional<double> fraction_read() const override {
    return profile_ ? profile_->fraction_read() : std::nullopt;
  }

 private:
  struct Line {
    textio::Location location;
    std::string text;
  };
  struct List {
    fs::path folder;
    /// The next one last.
    std::vector<Line> lines;
  };

  void open_list(const fs::path& folder) {
    List list{folder};
    textio::TextStream text = textio::TextStream::open(folder / "virtual", on_warning);
    while (const auto line = text.read_line()) {
      const std::string_view content = trimmed(*line);
      if (content.empty() || content.starts_with(';')) continue;
      list.lines.push_back({{text.name(), text.line_number(), 1}, std::string(content)});
    }
    std::ranges::reverse(list.lines);
    lists_.push_back(std::move(list));
  }

  void follow_next_line() {
    List& list = lists_.back();
    if (list.lines.empty()) return lists_.pop_back();
    const Line line = std::move(list.lines.back());
    list.lines.pop_back();
    const fs::path member = (list.folder / ".." / name_in(line)).lexically_normal();
    std::error_code ignored;
    if (!fs::is_directory(member, ignored))
      throw textio::Error(line.location, "there is no profile '" + member.string() + "'");
    if (std::ranges::any_of(lists_,
                            [&](const List& open) { return fs::equivalent(open.folder, member, ignored); }))
      throw textio::Error(line.location, "the virtual profile '" + member.string() + "' lists itself");
    if (is_virtual(member)) return open_list(member);
    profile_ = profile_source(member, on_warning);
  }

  static std::string name_in(const Line& line) {
    if (!line.text.starts_with('"')) return line.text;
    const std::size_t close = line.text.find('"', 1);
    const std::string_view rest = trimmed(std::string_view(line.text).substr(close + 1));
    if (close == std::string::npos || !(rest.empty() || rest.starts_with(';')))
      throw textio::Error(line.location, "expected the name of one profile, in double quotes");
    return line.text.substr(1, close - 1);
  }

  /// Each is listed by the one before it.
  std::vector<List> lists_;
  std::unique_ptr<ItemSource> profile_;
};

}  // namespace

std::unique_ptr<ItemSource> folder_source(const fs::path& folder, const textio::WarningHandler& on_warning) {
  if (!is_virtual(folder)) return profile_source(folder, on_warning);
  return std::make_unique<VirtualProfileSource>(folder, on_warning);
}

}  // namespace lingcp::dominance::detail
