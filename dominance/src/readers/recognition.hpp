#pragma once

#include <lingcp/dominance/read.hpp>

namespace lingcp::dominance::detail {

/// Consumes nothing, and waits for no more lines than it needs. Throws `textio::Error`, which says what the
/// text is instead if that shows.
Format recognise_format(textio::TextStream& text);

}  // namespace lingcp::dominance::detail
