#include "support/manuals.hpp"

#include <sstream>

#include <CLI/App.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/core.h>

namespace lingcp::cli {
namespace {

std::string in_roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    const std::size_t special = std::string_view("\\-'").find(letter);
    escaped += special == std::string_view::npos ? std::string(1, letter)
                                                 : std::array{"\\e", "\\-", "\\(aq"}[special];
  }
  return escaped;
}

/// CLI11 calls the type of a choice ":{a,b}". Empty for any other option.
std::string choices_of(const CLI::Option& option, char separator) {
  std::string type = option.get_type_name();
  const std::size_t open = type.find('{');
  if (open == std::string::npos) return {};
  std::ranges::replace(type, ',', separator);
  return type.substr(open + 1, type.find('}') - open - 1);
}

std::string value_of(const CLI::Option& option) {
  if (std::string choices = choices_of(option, '|'); !choices.empty()) return choices;
  return option.get_positional() && option.get_type_name().empty() ? option.get_name()
                                                                   : option.get_type_name();
}

std::vector<std::string> flags_of(const CLI::Option& option) {
  std::vector<std::string> flags;
  for (const std::string& name : option.get_snames()) flags.push_back(fmt::format("-{}", name));
  for (const std::string& name : option.get_lnames()) flags.push_back(fmt::format("--{}", name));
  return flags;
}

/// CLI11's own lists, with each flag, all those that it excludes.
class PlainFormatter final : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_positional() || value_of(*option).empty() ? "" : ' ' + value_of(*option);
  }
};

std::string man_section(const CLI::App& command) {
  std::string arguments;
  std::string entries;
  for (const CLI::Option* option : command.get_options()) {
    if (option == command.get_help_ptr()) continue;
    std::string flags;
    for (const std::string& flag : flags_of(*option)) flags += (flags.empty() ? "" : ", ") + flag;
    if (option->get_positional()) arguments += ' ' + value_of(*option);
    entries += fmt::format(".TP\n\\fB{}\\fR{}\\fI{}\\fR\n{}\n", in_roff(flags), flags.empty() ? "" : " ",
                           in_roff(value_of(*option)), in_roff(option->get_description()));
  }
  std::string examples;
  std::istringstream footer(command.get_footer());
  for (std::string line; std::getline(footer, line);) examples += in_roff(line) + '\n';
  return fmt::format(".SS \"lingcp {} [OPTIONS]{}\"\n{}.\n{}.PP\n.nf\n{}.fi\n", command.get_name(), arguments,
                     command.get_description(), entries, examples);
}

}  // namespace

void use_plain_help(CLI::App& app) { app.formatter(std::make_shared<PlainFormatter>()); }

std::string man_page(const CLI::App& app) {
  std::string sections;
  for (const CLI::App* command : app.get_subcommands({})) sections += man_section(*command);
  return fmt::format(R"(.TH LINGCP 1 "" "{}"
.SH NAME
lingcp \- {}
.SH SYNOPSIS
.B lingcp
.I SUBCOMMAND
[\fIOPTIONS\fR]
.br
.B lingcp
[\fISUBCOMMAND\fR] \fB\-\-help\fR
.br
.B lingcp \-\-version
.SH DESCRIPTION
Results go to standard output, and diagnostics to standard error.
The file \- is standard input.
Formats and encodings are recognised from the content, and any file may be gzipped.
An item that fails is reported, and the others go on.
.SH SUBCOMMANDS
{}.SH "EXIT STATUS"
0 if every item was answered, where "no reading" and "no parse" are answers;
1 if an item was unreadable or stopped by a limit;
2 for wrong usage.
.SH FILES
Under the prefix of the installation, \fIshare/doc/lingcp\fR has the manual and examples,
and \fIshare/lingcp/grammars\fR the sources of the built\-in grammar.
)",
                     app.version(), app.get_description(), sections);
}

std::string bash_completion(const CLI::App& app) {
  std::string names;
  std::string choices;
  std::string flags;
  for (const CLI::App* command : app.get_subcommands({})) {
    names += command->get_name() + ' ';
    std::string own;
    for (const CLI::Option* option : command->get_options()) {
      for (const std::string& flag : flags_of(*option)) {
        own += flag + ' ';
        if (const std::string values = choices_of(*option, ' '); !values.empty())
          choices += fmt::format("    '{} {} '*) words='{}' ;;\n", command->get_name(), flag, values);
      }
    }
    flags += fmt::format("    '{} '*' -'*) words='{}' ;;\n", command->get_name(), own);
  }
  return fmt::format(R"sh(_lingcp() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} words=
  ((COMP_CWORD > 1)) || words='{}--help --version'
  [[ $words ]] || case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD-1]}} $word" in
{}{}  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _lingcp lingcp
)sh",
                     names, choices, flags);
}

}  // namespace lingcp::cli
