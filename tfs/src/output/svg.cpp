#include "output/svg_canvas.hpp"

namespace lingcp::tfs {

std::string to_svg(const Avm& avm) { return to_svg(std::span(&avm, 1)); }

std::string to_svg(std::span<const Avm> avms) {
  detail::SvgCanvas canvas;
  for (const Avm& avm : avms) {
    if (&avm != avms.data()) canvas.add_rule();
    canvas.add(avm);
  }
  return canvas.document();
}

}  // namespace lingcp::tfs
