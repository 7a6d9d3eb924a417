#pragma once

#include "parse/request.hpp"
#include "support/json.hpp"

namespace lingcp::cli {

/// An open object with the item's number, and its `sent_id` if it has one.
JsonWriter begin_sentence(const SentenceItem& item);
/// `ranked` may be null.
void write_tree(JsonWriter& json, const dependency::Tree& tree, const dependency::RankedTree* ranked);
void write_domain(JsonWriter& json, const dependency::WordDomain& word);
/// The key "problems", unless there are none.
void write_problems(JsonWriter& json, const std::vector<dependency::Explanation>& explanations);
void write_violations(JsonWriter& json, const std::vector<dependency::Violation>& violations);
/// Without the noise of binary fractions.
std::string rounded_score(double score);

}  // namespace lingcp::cli
