#include "structure/region.hpp"

#include <new>

#include <fmt/core.h>
#include <sys/mman.h>

#include <lingcp/tfs/ids.hpp>

namespace lingcp::tfs::detail {

Region::Region(std::size_t bytes)
    : start_(
          ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)),
      bytes_(bytes) {
  if (start_ == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr): the macro's cast
  // Large pages save most page faults of a large job. A small one stays in the first part, and so stays
  // small.
  constexpr std::size_t in_small_pages = std::size_t{1} << 20U;
  if (bytes > in_small_pages)
    ::madvise(begin<char>() + in_small_pages, bytes - in_small_pages, MADV_HUGEPAGE);
}

Region::~Region() { ::munmap(start_, bytes_); }

void Region::overflow(const char* name) const {
  throw Error(
      fmt::format("out of memory: the {} has reached its limit of {} MB; look for an endless recursion, or "
                  "raise the memory limit",
                  name, bytes_ >> 20U));
}

}  // namespace lingcp::tfs::detail
