#pragma once

#include "lilfes/environment.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {

/// With quotes, unless it is a word that starts with a small letter, or with any letter if it names a
/// feature.
std::string quoted_name(std::string_view name, bool is_feature = false);

std::string module_name(Environment& environment, Type type);

/// With the module, so that it can be read back anywhere.
std::string full_name(Environment& environment, Type type);
std::string full_name(Environment& environment, Feature feature);

/// The bare name if that means the same at the top level, and otherwise the full one.
std::string short_name(Environment& environment, Feature feature);

}  // namespace lingcp::tfs::detail::lilfes::builtins
