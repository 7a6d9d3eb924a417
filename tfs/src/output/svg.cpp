#include "output/box_picture.hpp"

namespace lingcp::tfs {

std::string to_svg(const Avm& avm) { return to_svg(std::span(&avm, 1)); }

std::string to_svg(std::span<const Avm> avms) {
  detail::BoxPicture picture;
  for (const Avm& avm : avms) {
    if (&avm != avms.data()) picture.add_rule();
    picture.add(avm);
  }
  return picture.document();
}

}  // namespace lingcp::tfs
