#pragma once

namespace minlex::cli {

// Puts this process's heap on transparent huge pages, where the system allows. Compiling touches
// much memory once, so page faults would be a large share of its time, above all in a virtual
// machine. This changes malloc's settings, so it is the program's business and not the library's.
void put_heap_on_huge_pages() noexcept;

}  // namespace minlex::cli
