#pragma once
// Brute force, straight from the definitions, and random input for it.

#include <random>
#include <string>
#include <vector>

#include <lingcp/dominance/solve.hpp>

namespace lingcp::test {

/// "hole=plug ..." by name, in order: a reading in a form that can be compared.
std::string plugging_text(const dominance::Reading& reading);
/// Sorted, with any repetitions kept.
std::vector<std::string> readings_of(const dominance::Problem& problem);

/// Tries every plugging, and every place for the nodes that are neither labelled nor holes.
std::vector<std::string> brute_force_readings(const dominance::Constraint& constraint);
/// Tries every plugging against the definition for MRSs, without the library's translation.
std::vector<std::string> brute_force_readings(const dominance::Mrs& mrs);
/// Tries every forest over the nodes and every way of identifying them. Sorted.
std::vector<dominance::RelationTable> brute_force_models(const dominance::Constraint& constraint);

/// Fragments with as many holes as a reading needs, and edges of the given kinds between any nodes.
dominance::Constraint random_fragments(std::mt19937& random, unsigned fragments, bool only_dominance);
/// Any labellings at all, shared children and cycles included.
dominance::Constraint random_constraint(std::mt19937& random, unsigned nodes);
/// SimpleMRS text, mostly no net.
std::string random_mrs(std::mt19937& random, unsigned fragments);

/// SimpleMRS text as a grammar gives it: mostly a net, with nested restrictions, embedded clauses and shared
/// variables.
std::string random_sentence(std::mt19937& random, unsigned quantifiers);

/// `length` fragments of two holes, each sharing a leaf with its neighbour: Catalan(length) readings.
dominance::Constraint chain(unsigned length);

}  // namespace lingcp::test
