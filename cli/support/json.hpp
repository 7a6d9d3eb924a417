#pragma once

#include <lingcp/cp/search.hpp>
#include <lingcp/textio/json_writer.hpp>

namespace lingcp::cli {

using textio::JsonWriter;

/// The key "stats" and its object. Times are left out, so that equal runs give equal output.
void write_statistics(JsonWriter& json, const Statistics& statistics);

}  // namespace lingcp::cli
