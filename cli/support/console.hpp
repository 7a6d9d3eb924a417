#pragma once
// Results go to standard output; diagnostics and progress go to standard error. Safe on any thread.

#include <optional>
#include <string_view>

#include <lingcp/textio/diagnostic.hpp>

namespace lingcp::cli {

/// These two throw `textio::Error` if standard output cannot be written, as on a full disk.
void print(std::string_view text);
void flush_output();

/// Of warnings that differ only in their place, numbers and quoted names, it shows the first few.
void report(const textio::Diagnostic& diagnostic);
/// Tells how many of each it has held back, and starts counting anew.
void summarise_warnings();

/// Redraws the progress line, at most ten times a second and only on a terminal. Any output erases it.
void show_progress(std::string_view text, std::optional<double> fraction = std::nullopt);
void erase_progress();

}  // namespace lingcp::cli
