#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/internal/changes.h"

// What a store of live dictionaries needs of the compiler.
namespace minlex {

// The new traits of some spellings. A spelling with the traits 0 loses its mark.
using ChangedMarks = std::map<std::string, std::uint8_t, std::less<>>;

// Throws if file_with_changes() would refuse the dictionary whatever the changes.
void require_changeable(const Dictionary& file);

// Returns what update() does to the spelling marks when it turns `before` into `after` by adding
// and removing these words. Both may be changed dictionaries. `after` is called only if needed.
ChangedMarks marks_after(const Dictionary& before, const std::function<Dictionary()>& after,
                         std::span<const std::string_view> added,
                         std::span<const std::string_view> removed);

// Calls its argument with each of some changes, which are distinct and in byte order.
using ForEachChange = std::function<void(const std::function<void(const WordChange&)>&)>;

// Returns the file that compile() would write for the words of `file` with these changes. It works
// on the calling thread alone.
std::vector<std::byte> file_with_changes(const Dictionary& file, const ForEachChange& changes,
                                         const ChangedMarks& marks);

}  // namespace minlex
