#include "lilfes/executable.hpp"

#include <algorithm>

#include <fmt/core.h>

#include <lingcp/textio/output.hpp>
#include <lingcp/tfs/executable.hpp>

#include "native/attachment.hpp"
#include "native/generator.hpp"
#include "native/loading.hpp"
#include "native/toolchain.hpp"

namespace lingcp::tfs {
namespace detail::lilfes {
namespace {

constexpr const char* native_code_name = "native code";

/// Three attachments for each file.
Attachments attachments_of(const std::map<std::string, Session::File>& files) {
  Attachments attachments;
  for (const auto& [request, file] : files) {
    attachments["key " + request] = file.key;
    attachments["name " + request] = file.name;
    attachments["text " + file.key] = file.text;
  }
  return attachments;
}

std::vector<const Predicate*> load_without_running(Session& session, const std::filesystem::path& program) {
  std::vector<bool> is_built_in;
  for (const Predicate& predicate : session.program().predicates())
    is_built_in.push_back(!predicate.clauses().empty());
  session.runs_goals = false;
  session.load_file(program);
  if (const std::size_t errors = session.error_count(); errors > 0) {
    throw Error(fmt::format("not compiled, because of {} error{}", errors, errors == 1 ? "" : "s"));
  }
  is_built_in.resize(session.program().predicates().size());
  std::vector<const Predicate*> own;
  for (const Predicate& predicate : session.program().predicates()) {
    if (!is_built_in[static_cast<std::size_t>(predicate.id)]) own.push_back(&predicate);
  }
  return own;
}

/// By the text, which also covers the directives and the goals that are put together at run time.
Delays delays_in(const std::map<std::string, Session::File>& files) {
  const bool has_delays = std::ranges::any_of(files, [](const auto& file) {
    const std::string& text = file.second.text;
    return text.find("whenfs") != std::string::npos || text.find("whentype") != std::string::npos;
  });
  return has_delays ? Delays::expected : Delays::unexpected;
}

}  // namespace

void load_compiled_program(Session& session) {
  try {
    const Attachments attachments = own_attachments();
    load_shared_object(attachments.at(native_code_name), session.program().native);
    for (const auto& [name, key] : attachments) {
      if (!name.starts_with("key ")) continue;
      const std::string request = name.substr(4);
      session.files[request] = {key, attachments.at("name " + request), attachments.at("text " + key)};
    }
  } catch (const Error& error) {
    throw textio::Error({"lingcp"}, error.what());
  }
  session.load_program(session.files.at(""));
}

}  // namespace detail::lilfes

void compile(const std::filesystem::path& program, const std::filesystem::path& executable,
             const CompileOptions& options) {
  namespace lilfes = detail::lilfes;
  // Better now than after the compiler has run.
  if (textio::would_replace_content(executable) && !detail::has_attachments(executable)) {
    throw textio::Error({executable},
                        "the output would replace this file, which is no compiled program; name another "
                        "file, or delete this one first");
  }
  lilfes::Session session({.on_diagnostic = options.on_diagnostic, .search_path = options.search_path});
  try {
    const auto predicates = lilfes::load_without_running(session, program);
    detail::Attachments attachments = lilfes::attachments_of(session.files);
    const std::string generated = detail::generate_native_code(predicates, session.program().signature,
                                                               lilfes::delays_in(session.files));
    attachments[lilfes::native_code_name] = detail::build_shared_object(generated, options.compiler);
    detail::copy_own_executable(executable, attachments);
  } catch (const Error& error) {
    throw textio::Error({program}, error.what());
  }
}

bool has_compiled_program() { return detail::has_attachments(); }

}  // namespace lingcp::tfs
