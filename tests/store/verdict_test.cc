#include "store/internal/verdict.h"

#include <cerrno>
#include <new>
#include <stdexcept>

#include "tests/store/support.h"

namespace minlex::test {
namespace {

using store::Verdict;

// Catches the verdict's refusal twice at once, as two writers of one group do, and returns it.
template <typename Refusal>
Refusal refusal_of(const Verdict& verdict) {
  try {
    verdict.get();
  } catch (const Refusal& first) {
    try {
      verdict.get();
    } catch (const Refusal& second) {
      EXPECT_NE(&first, &second);
      EXPECT_NE(static_cast<const void*>(first.what()), second.what());
      EXPECT_STREQ(first.what(), second.what());
      return second;
    }
  }
  throw std::logic_error("the verdict is no refusal");
}

TEST(Verdict, GivesEachWriterAnExceptionOfItsOwn) {
  const auto busy = refusal_of<StoreError>(Verdict(StoreError(StoreFault::kBusy, "a\nqueue")));
  EXPECT_EQ(busy.fault(), StoreFault::kBusy);
  EXPECT_STREQ(busy.what(), "a\\x0Aqueue");

  const Error original(ErrorCode::kIo, {"no room", "; set ", RemedySetting::kMemory}, ENOSPC);
  const auto error = refusal_of<Error>(Verdict(original));
  EXPECT_EQ(error.code(), ErrorCode::kIo);
  EXPECT_EQ(error.error_number(), ENOSPC);
  EXPECT_EQ(error.message().evidence, "no room");
  EXPECT_STREQ(error.what(), original.what());

  EXPECT_STREQ(refusal_of<std::runtime_error>(Verdict(std::range_error("odd"))).what(), "odd");
  EXPECT_THROW(Verdict(std::bad_alloc()).get(), std::bad_alloc);
}

}  // namespace
}  // namespace minlex::test
