#include "native/loading.hpp"

#include <algorithm>
#include <cstring>

#include <dlfcn.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include "native/matcher.hpp"

namespace lingcp::tfs::detail {
namespace {

bool fill(const NativeSegment& segment, std::span<const Instruction> code, Signature& signature) {
  const auto fusion = fuse(code.subspan(segment.start), segment.length, signature);
  if (!fusion) return false;
  const Matcher matcher = matcher_of(*fusion, signature);
  if (matcher.fingerprint() != segment.fingerprint || matcher.cells.size() != segment.cells.size())
    return false;
  std::ranges::copy(matcher.cells, segment.cells.begin());
  for (Predicate* const predicate : fusion->relied_on) predicate->is_relied_on = true;
  return true;
}

}  // namespace

void load_shared_object(std::string_view bytes, NativeCode& native) {
  // It stays open, since the loader knows a library by its path.
  const int file = memfd_create("lingcp-native", MFD_CLOEXEC);
  if (file < 0 || write(file, bytes.data(), bytes.size()) != std::ssize(bytes)) {
    throw Error(fmt::format("cannot unpack the native code: {}", std::strerror(errno)));
  }
  void* const library = dlopen(fmt::format("/proc/self/fd/{}", file).c_str(), RTLD_NOW | RTLD_LOCAL);
  void* const entry = library == nullptr ? nullptr : dlsym(library, "add_native_code");
  if (entry == nullptr) throw Error(fmt::format("cannot load the native code: {}", dlerror()));
  reinterpret_cast<void (*)(NativeCode&)>(entry)(native);
}

bool prepare(Machine& machine, NativePredicate& predicate, std::span<const Instruction> code, Delays delays) {
  if (predicate.readiness != Readiness::unknown) return predicate.readiness == Readiness::ready;
  Signature& signature = machine.program.signature;
  const bool may_wake = machine.heap.has_delayed_goals || signature.has_goals();
  const bool fits = (delays == Delays::expected || !may_wake) &&
                    std::ranges::all_of(predicate.segments, [&](const NativeSegment& segment) {
                      return fill(segment, code, signature);
                    });
  predicate.readiness = fits ? Readiness::ready : Readiness::unfit;
  if (!fits) machine.program.native.unfit.push_back(&predicate);
  return fits;
}

}  // namespace lingcp::tfs::detail
