#pragma once

#include <lingcp/dependency/diagnosis.hpp>

#include "support/json_writer.hpp"

namespace lingcp::cli {

/// A writer with the object of an item begun.
JsonWriter begin_sentence(std::size_t number);
void write_tree(JsonWriter& json, const dependency::Tree& tree);
void write_domain(JsonWriter& json, const dependency::WordDomain& word);
/// The key "problems", unless there are none.
void write_problems(JsonWriter& json, const std::vector<dependency::Explanation>& explanations);

}  // namespace lingcp::cli
