#include "compiler/writing.h"

#include "compiler/standard_input.h"
#include "runtime/file/container.h"

namespace minlex {

void refuse_overwriting(const OutputFile& output, const std::vector<std::string>& sources) {
  for (const std::string& source : sources) {
    if (output.is_same_as(source)) {
      throw Error(
          ErrorCode::kInvalidArgument,
          printable(source) + ": the output would replace this input; give -o another name");
    }
  }
}

void refuse_rereading_standard_input(std::ptrdiff_t uses) {
  if (uses > 1) {
    throw Error(ErrorCode::kInvalidArgument,
                "standard input can be read only once; name files for the other uses of -");
  }
}

Dictionary open_to_rewrite(const std::string& path) {
  const Dictionary dictionary = Dictionary::open(path_to_read(path));
  if (Container(dictionary.bytes(), path).has_unknown_sections()) {
    throw Error(
        ErrorCode::kNewerFormat,
        printable(path) +
            ": written by a newer minlex, with data that this one would drop; upgrade minlex");
  }
  return dictionary;
}

void require_countable_for_weights(std::uint64_t words) {
  if (words <= UINT32_MAX) return;
  throw Error(ErrorCode::kUnsupported,
              "the words would be infinitely many, or 2^32 and more, so they cannot keep weights; "
              "leave out the weights or the pattern");
}

Dictionary write_dictionary(const Dawg& dawg, const WriteOptions& options, OutputFile& output,
                            const ProgressCallback& on_progress, const MakeExtras& make_extras) {
  if (on_progress) on_progress("writing", 0, 0);
  std::vector<std::byte> bytes = dawg.serialize(options);
  if (make_extras) {
    const Dictionary words = Dictionary::from_bytes(std::move(bytes), {.verify_checksum = false});
    bytes = with_extras(words, make_extras(words));
  }
  output.replace(bytes);
  return Dictionary::from_bytes(std::move(bytes), {.verify_checksum = false});
}

}  // namespace minlex
