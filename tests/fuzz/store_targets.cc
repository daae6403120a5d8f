#include <optional>

#include "store/log/segment.h"
#include "store/state/state.h"
#include "tests/fuzz/targets.h"

// Checksums would keep the fuzzer out of a folder's contents, so each layer has a target of its
// own.
namespace minlex::fuzz {
namespace {

Dictionary any_file(std::uint64_t /*checksum*/) { return sample_dictionary(); }

// Lookups, searches and a merge must agree on each dictionary.
void require_consistency(store::StoreState& state) {
  for (const auto& [name, version] : state.take_changed()) {
    if (!version || !succeeds([&] { version->state().file.dictionary().verify(); })) continue;
    if (version->state().file.dictionary().size() > 1000) continue;
    const Dictionary& live = version->indexed().dictionary();
    const Dictionary merged = store::merged_file(version->state());
    require(std::ranges::equal(live.words(), merged.words()), "a merge keeps the words");
    for (const std::string_view word : merged.words())
      require(live.weight(word) == merged.weight(word), "a merge keeps the weights");
  }
}

}  // namespace

void log_segment(std::string_view input) {
  const auto groups_in = [](std::string_view bytes, store::SegmentContents& contents) {
    std::string groups;
    contents = store::read_segment(
        bytes, 2, [&](std::uint64_t /*position*/, std::string_view group) { groups += group; });
    return groups;
  };
  store::SegmentContents whole;
  std::string groups;
  if (!succeeds([&] { groups = groups_in(input, whole); })) return;
  require(whole.end <= input.size(), "a log ends inside its file");
  store::SegmentContents cut;
  require(
      groups_in(input.substr(0, whole.end), cut) == groups && !cut.is_torn && cut.end == whole.end,
      "cutting off a torn end changes no group");
}

void log_group(std::string_view input) {
  store::Entry create = store::entry_for(store::EntryKind::kCreate, "counts", {});
  create.piece = store::as_text(sample_dictionary().bytes());
  create.checksum = sample_dictionary().info().checksum;
  std::string group;
  store::put_text(group, store::encode_entry(create));
  store::StoreState state;
  state.apply(0, group);
  if (!succeeds([&] { state.apply(0, input); })) return;
  const store::StoreImage image = state.capture();
  const auto file_of = [&](std::uint64_t checksum) {
    return *std::ranges::find(image.files, checksum,
                              [](const Dictionary& one) { return one.info().checksum; });
  };
  const std::string encoded = image.state.joined();
  require(store::StoreState(encoded, file_of).capture().state.joined() == encoded,
          "a snapshot reads back");
  require_consistency(state);
}

void store_snapshot(std::string_view input) {
  succeeds([&] {
    store::StoreState state(input, any_file);
    require_consistency(state);
  });
}

}  // namespace minlex::fuzz
