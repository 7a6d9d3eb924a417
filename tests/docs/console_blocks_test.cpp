// Runs the examples of the README and of the pages under docs/. Each page gets a scratch folder with a copy
// of examples/, and its fenced blocks are taken in order:
//
//   ```text file=NAME      is written to NAME
//   ```text append=NAME    is added to NAME
//   ```console             has commands after "$ ", each followed by all that it prints, errors included.
//                          A command goes on after a final backslash. The line "..." stands for any lines.
#include <algorithm>
#include <functional>
#include <optional>
#include <span>

#include <catch2/catch.hpp>

#include "support/support.hpp"

namespace lingcp::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

struct Block {
  /// What follows the opening fence.
  std::string info;
  Lines lines;
};

std::vector<Block> blocks_of(std::string_view page) {
  std::vector<Block> blocks;
  std::optional<std::size_t> open_at_column;
  for (const std::string& line : lines_of(page)) {
    const std::size_t indent = line.find_first_not_of(' ');
    const bool is_fence = indent != std::string::npos && line.compare(indent, 3, "```") == 0;
    if (is_fence && open_at_column) {
      open_at_column.reset();
    } else if (is_fence) {
      open_at_column = indent;
      blocks.push_back({line.substr(indent + 3), {}});
    } else if (open_at_column) {
      blocks.back().lines.push_back(line.substr(std::min(*open_at_column, line.size())));
    }
  }
  return blocks;
}

std::optional<std::string> attribute_of(const Block& block, const std::string& name) {
  const std::size_t start = block.info.find(' ' + name + '=');
  if (start == std::string::npos) return std::nullopt;
  return block.info.substr(start + name.size() + 2);
}

std::string joined(const Lines& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

struct Example {
  std::string command;
  Lines shown;
};

std::vector<Example> examples_of(const Block& block) {
  std::vector<Example> examples;
  for (const std::string& line : block.lines) {
    if (line.starts_with("$ ")) {
      examples.push_back({line.substr(2), {}});
    } else if (examples.empty()) {
      FAIL("a console block must start with \"$ \", not with: " << line);
    } else if (examples.back().command.ends_with('\\')) {
      examples.back().command += '\n' + line;
    } else {
      examples.back().shown.push_back(line);
    }
  }
  return examples;
}

bool shows(std::span<const std::string> shown, std::span<const std::string> printed) {
  if (shown.empty()) return std::all_of(printed.begin(), printed.end(), std::mem_fn(&std::string::empty));
  if (shown[0] == "...") {
    return shows(shown.subspan(1), printed) || (!printed.empty() && shows(shown, printed.subspan(1)));
  }
  if (printed.empty()) return shown[0].empty() && shows(shown.subspan(1), printed);
  return shown[0] == printed[0] && shows(shown.subspan(1), printed.subspan(1));
}

std::string output_of(const std::string& command, const fs::path& folder) {
  const std::string script = "cd \"$1\" && PATH=\"$2:$PATH\" && exec 2>&1\n" + command;
  return run({"bash", "-c", script, "bash", folder.string(), lingcp_program().parent_path().string()}).out;
}

struct PageReport {
  std::size_t commands = 0;
  Lines faults;
};

PageReport run_page(std::string_view page) {
  ScratchFolder folder;
  fs::copy(project_file("examples"), folder.path() / "examples", fs::copy_options::recursive);
  PageReport report;
  for (const Block& block : blocks_of(page)) {
    if (const auto name = attribute_of(block, "file")) folder.write(*name, joined(block.lines));
    if (const auto name = attribute_of(block, "append")) {
      folder.write(*name, read_bytes(folder.path() / *name) + joined(block.lines));
    }
    if (block.info != "console") continue;
    for (const auto& [command, shown] : examples_of(block)) {
      ++report.commands;
      const std::string printed = output_of(command, folder.path());
      if (shows(shown, lines_of(printed))) continue;
      report.faults.push_back(
          joined({"$ " + command, "prints", printed, "but the page shows", joined(shown)}));
    }
  }
  return report;
}

TEST_CASE("the commands in the documentation print what it shows") {
  std::vector<fs::path> pages{project_file("README.md")};
  for (const auto& file : fs::recursive_directory_iterator(project_file("docs"))) {
    if (file.path().extension() == ".md") pages.push_back(file.path());
  }
  std::size_t commands = 0;
  for (const fs::path& page : pages) {
    CAPTURE(page);
    const PageReport report = run_page(read_bytes(page));
    for (const std::string& fault : report.faults) FAIL_CHECK(fault);
    commands += report.commands;
  }
  CHECK(commands >= 10);
}

TEST_CASE("a page that shows other output is caught") {
  const auto faults_when_showing = [](const std::string& shown) {
    const std::string files = "```text file=f\na\nb\n```\n```text append=f\nc\n```\n";
    return run_page(files + "```console\n$ cat \\\n  f\n" + shown + "```\n").faults.size();
  };
  for (const char* right : {"a\nb\nc\n", "a\n...\n", "...\nc\n"}) CHECK(faults_when_showing(right) == 0);
  for (const char* wrong : {"", "a\nb\n", "a\nb\nc\nd\n", "...\nb\n"}) CHECK(faults_when_showing(wrong) == 1);
}

}  // namespace
}  // namespace lingcp::test
