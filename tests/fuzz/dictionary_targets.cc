#include <optional>
#include <span>

#include "compiler/jobs/writing.h"
#include "compiler/tables/extras.h"
#include "tests/fuzz/targets.h"
#include "tests/support/crafted_file.h"

namespace minlex::fuzz {
namespace {

void open_and_ask(std::string_view input, LayoutKind layout) {
  const auto bytes = std::as_bytes(std::span(input));
  succeeds([&] { Dictionary::from_bytes(bytes); });
  if (input.size() < sizeof(format::Header) + sizeof(format::Checksum)) return;

  test::CraftedFile file({bytes.begin(), bytes.end()});
  file.header().file_bytes = input.size();
  std::optional<Dictionary> dictionary;
  succeeds([&] { dictionary = file.open(); });
  if (!dictionary || layout_of(*dictionary) != layout) return;
  const bool is_verified = succeeds([&] { dictionary->verify(); });
  ask_everything(*dictionary, is_verified);
  if (!is_verified) return;

  // What the commands that rewrite a dictionary do.
  succeeds([&] {
    copied_sections({&*dictionary, 1}, &format::SectionKind::convert);
    const LayoutKind other = layout == LayoutKind::kFast ? LayoutKind::kCompact : LayoutKind::kFast;
    const Dictionary copy =
        Dictionary::from_bytes(dawg_of(*dictionary).serialize({.layout = other}));
    require(succeeds([&] { copy.verify(); }), "a converted file is sound");
    require(copy.size() == dictionary->size(), "converting keeps the words");
  });
}

}  // namespace

void fast_dictionary(std::string_view input) { open_and_ask(input, LayoutKind::kFast); }
void compact_dictionary(std::string_view input) { open_and_ask(input, LayoutKind::kCompact); }

}  // namespace minlex::fuzz
