#include "minlex/compile.h"

#include <fmt/core.h>

#include <algorithm>

#include "compiler/input/input_files.h"
#include "compiler/output/output_file.h"
#include "compiler/parallel_build.h"
#include "compiler/threads.h"
#include "minlex/sorted_builder.h"
#include "minlex/unsorted_builder.h"
#include "runtime/file/container.h"

namespace minlex {
namespace {

void refuse_overwriting(const OutputFile& output, const std::vector<std::string>& lists) {
  for (const std::string& list : lists) {
    if (output.is_same_as(list)) {
      throw Error(ErrorCode::kInvalidArgument,
                  fmt::format("{}: the output would replace this word list; give -o another name",
                              printable(list)));
    }
  }
}

void refuse_rereading_standard_input(std::ptrdiff_t uses) {
  if (uses > 1) {
    throw Error(ErrorCode::kInvalidArgument,
                "standard input can be read only once; name files for the other uses of -");
  }
}

Dawg build(InputFiles& input, const CompileOptions& options) {
  if (options.algorithm == Algorithm::kSorted) {
    SortedBuilder builder;
    input.for_each_word([&](std::string_view word) { builder.add(word); });
    return builder.finish();
  }
  if (options.algorithm == Algorithm::kUnsorted) {
    UnsortedBuilder builder;
    input.for_each_word([&](std::string_view word) { builder.add(word); });
    return builder.snapshot();
  }
  const unsigned threads = options.threads == 0 ? usable_cores() : options.threads;
  return build_in_parallel(input, std::min(threads, kMaxThreads), options.on_progress);
}

Dictionary write(const Dawg& dawg, const WriteOptions& options, OutputFile& output,
                 const ProgressCallback& on_progress) {
  if (on_progress) on_progress("writing", 0, 0);
  std::vector<std::byte> bytes = dawg.serialize(options);
  output.replace(bytes);
  return Dictionary::from_bytes(std::move(bytes), {.verify_checksum = false});
}

}  // namespace

Dictionary compile(const std::vector<std::string>& inputs, const std::string& output,
                   const CompileOptions& options) {
  refuse_rereading_standard_input(std::ranges::count(inputs, "-"));
  InputFiles input(inputs, options.input, options.on_progress);
  OutputFile file(output);
  refuse_overwriting(file, inputs);
  return write(build(input, options), {.ids = options.ids, .nfc_text = !options.input.raw}, file,
               options.on_progress);
}

UpdateResult update(const std::string& dictionary, const UpdateOptions& options) {
  refuse_rereading_standard_input((dictionary == "-" ? 1 : 0) +
                                  std::ranges::count(options.add, "-") +
                                  std::ranges::count(options.remove, "-"));
  OutputFile file(options.output.empty() ? dictionary : options.output);
  refuse_overwriting(file, options.add);
  refuse_overwriting(file, options.remove);
  file.lock();
  const Dictionary old = Dictionary::open(dictionary == "-" ? "/dev/stdin" : dictionary);
  if (Container(old.bytes(), dictionary).has_unknown_sections()) {
    throw Error(ErrorCode::kNewerFormat,
                fmt::format("{}: written by a newer minlex, with data that this one would drop; "
                            "upgrade minlex",
                            printable(dictionary)));
  }
  InputOptions input = options.input;
  input.raw = !old.info().is_nfc_text;

  UnsortedBuilder builder(old);
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  InputFiles(options.add, input, options.on_progress).for_each_word([&](std::string_view word) {
    added += builder.add(word) ? 1 : 0;
  });
  InputFiles(options.remove, input, options.on_progress).for_each_word([&](std::string_view word) {
    removed += builder.remove(word) ? 1 : 0;
  });
  const WriteOptions as_before{.ids = old.info().has_ids, .nfc_text = old.info().is_nfc_text};
  return {write(builder.snapshot(), as_before, file, options.on_progress), added, removed};
}

}  // namespace minlex
