#include "compiler/jobs/writing.h"

#include <fcntl.h>

#include "base/system/internal/standard_input.h"
#include "compiler/dawg/read_states.h"
#include "compiler/layout/write_layout.h"
#include "minlex/dictionary_automaton.h"
#include "runtime/internal/container.h"

namespace minlex {
namespace {

// A dictionary inside a dictionary has the outer one's layout.
void convert_section(std::vector<std::byte>& section, LayoutKind layout) {
  if (section.empty()) return;
  const Dictionary inner = Dictionary::from_bytes(std::span<const std::byte>(section));
  if (layout_of(inner) != layout) section = dawg_of(inner).serialize({.layout = layout});
}

}  // namespace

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
  // The job's first file would take its number, and be read in its place.
  if (uses == 1 && ::fcntl(STDIN_FILENO, F_GETFD) < 0) throw_io_error("(standard input)", "read");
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

void save(const Dictionary& dictionary, const std::filesystem::path& path) {
  OutputFile(path).replace(dictionary.bytes());
}

LayoutKind layout_of(const Dictionary& dictionary) {
  return dictionary.info().layout == "compact" ? LayoutKind::kCompact : LayoutKind::kFast;
}

Dawg dawg_of(const Dictionary& dictionary) {
  if (dictionary.size() == kUncountable) return Dawg::from_automaton(to_automaton(dictionary));
  return {std::make_shared<const detail::StateTable>(read_states(dictionary)), dictionary.size()};
}

void require_room_by_id(const Dawg& words, bool has_weights, bool has_values,
                        const Workspace& workspace) {
  if (!has_weights && !has_values) return;
  require_few_ids(words.word_count());
  const std::uint64_t a_word =
      (has_weights ? Workspace::kBytesAWeight : 0) + (has_values ? Workspace::kBytesAValue : 0);
  workspace.require(workspace.bytes_for(words.state_count(), words.transition_count()) +
                        (a_word * words.word_count()),
                    1);
}

void require_few_ids(std::uint64_t words) {
  if (words <= UINT32_MAX) return;
  throw Error(
      ErrorCode::kUnsupported,
      "the words would be infinitely many, or 2^32 and more, so they cannot keep weights or "
      "values; leave out those or the pattern");
}

Dictionary Writer::write(const Dawg& dawg, WriteOptions options,
                         const MakeExtras& make_extras) const {
  if (on_progress) on_progress("writing", 0, 0);
  options.layout = workspace.layout;
  workspace.return_freed_memory();
  FileImage file = write_layout(detail::states_of(dawg), options, workspace);
  const Dictionary words = file.open();
  workspace.return_freed_memory();
  Extras extras = make_extras(words);
  if (extras.spelling) {
    convert_section(extras.spelling->marks, options.layout);
    convert_section(extras.spelling->compounds, options.layout);
  }
  if (extras.weights || extras.spelling || extras.values)
    file = with_extras(words, extras, workspace);
  file.add_checksum();
  output.replace(file.bytes(), [&](std::size_t bytes) { file.touched(bytes); });
  return file.open();
}

}  // namespace minlex
