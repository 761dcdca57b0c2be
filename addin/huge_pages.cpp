// The linker sends the library's own calls of operator new here. Each recalculation of a large log
// takes its memory afresh, and having it handed over in small pages would be half the work.
#include <sys/mman.h>

#include <cstddef>
#include <memory>

extern "C" {

void* real_new(std::size_t size) asm("__real__Znwm");
void* wrapped_new(std::size_t size) asm("__wrap__Znwm");

void* wrapped_new(std::size_t size) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  void* block = real_new(size);
  void* aligned = block;
  if (size >= 2 * huge_page && std::align(huge_page, huge_page, aligned, size) != nullptr) {
    madvise(aligned, size - size % huge_page, MADV_HUGEPAGE);  // Only advice, so it may fail.
  }
  return block;
}
}
