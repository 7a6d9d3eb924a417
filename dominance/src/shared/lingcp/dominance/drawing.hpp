#pragma once
// The pictures of `to_svg` with their sizes, for the program, which puts several on one sheet.

#include <lingcp/dominance/reading.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>

namespace lingcp::dominance {

textio::SvgDocument draw(const Problem& problem);
textio::SvgDocument draw(const Reading& reading);

}  // namespace lingcp::dominance
