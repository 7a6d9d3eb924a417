#pragma once

#include <lingcp/cp/search.hpp>
#include <lingcp/latcode/encoding.hpp>

namespace lingcp::cli {

/// What is printed beside the table of modules.
struct EncodingDetails {
  bool codes = false;
  bool rules = false;
};

void print_encoding_as_text(const latcode::Hierarchy& hierarchy, const latcode::Encoding& encoding,
                            const Statistics& statistics, EncodingDetails details);
void print_encoding_as_json(const latcode::Hierarchy& hierarchy, const latcode::Encoding& encoding,
                            const Statistics& statistics, EncodingDetails details);

}  // namespace lingcp::cli
