#include <gtest/gtest.h>

#include <filesystem>
#include <vector>

#include "tests/fuzz/targets.h"
#include "tests/support/files.h"

namespace minlex::fuzz {
namespace {

namespace fs = std::filesystem;

void replay(const fs::path& folder, void (*target)(std::string_view)) {
  ASSERT_FALSE(fs::is_empty(folder));
  for (const fs::path& path : fs::directory_iterator(folder)) {
    std::printf("%s\n", path.c_str());
    std::fflush(stdout);
    const std::string content = test::read_file(path);
    // In a block of its exact size, for the address sanitizer.
    const std::vector<char> input(content.begin(), content.end());
    target({input.data(), input.size()});
  }
}

#define MINLEX_REPLAY(target) \
  TEST(FuzzInputs, target) { replay(fs::path(MINLEX_FUZZ_INPUTS) / #target, target); }

MINLEX_REPLAY(fast_dictionary)
MINLEX_REPLAY(compact_dictionary)
MINLEX_REPLAY(word_list)
MINLEX_REPLAY(weights)
MINLEX_REPLAY(record_table)
MINLEX_REPLAY(hunspell)
MINLEX_REPLAY(costs)
MINLEX_REPLAY(document)
MINLEX_REPLAY(regex)
MINLEX_REPLAY(att)
MINLEX_REPLAY(grammar)
MINLEX_REPLAY(grpc)
MINLEX_REPLAY(http)
MINLEX_REPLAY(page_token)
MINLEX_REPLAY(log_segment)
MINLEX_REPLAY(log_group)
MINLEX_REPLAY(store_snapshot)

}  // namespace
}  // namespace minlex::fuzz
