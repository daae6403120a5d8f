#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "compiler/extras.h"
#include "compiler/output/output_file.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

// What the jobs that write a dictionary share.
namespace minlex {

void refuse_overwriting(const OutputFile& output, const std::vector<std::string>& sources);
void refuse_rereading_standard_input(std::ptrdiff_t uses);

// Refuses a dictionary that holds more than this release could write back.
Dictionary open_to_rewrite(const std::string& path);

// Weights are kept by id, so the words must be few enough to number.
void require_countable_for_weights(std::uint64_t words);

Dictionary write_dictionary(const Dawg& dawg, const WriteOptions& options, OutputFile& output,
                            const ProgressCallback& on_progress,
                            const MakeExtras& make_extras = {});

}  // namespace minlex
