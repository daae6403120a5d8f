#pragma once

#include <cstddef>

namespace minlex::test {

// How often this thread has called operator new.
std::size_t allocation_count();

}  // namespace minlex::test
