// Writes a StoreState into an image, and reads it back.

#include "compiler/internal/changed_file.h"
#include "runtime/internal/file_parts.h"
#include "store/state/state.h"

namespace minlex::store {
namespace {

constexpr std::uint64_t kStateVersion = 1;
constexpr std::uint64_t kIsSeeded = 1;
constexpr std::uint64_t kHasWrites = 2;

}  // namespace

Dictionary checked_file(std::vector<std::byte> bytes, std::uint64_t checksum,
                        const std::string& name) {
  const std::string_view text = as_text(bytes);
  const std::size_t covered = text.size() - std::min(text.size(), sizeof checksum);
  if (covered == 0 || checksum_of(text.substr(0, covered)) != checksum ||
      FieldReader(text.substr(covered), "a file").fixed() != checksum)
    throw Error(ErrorCode::kDamaged, printable(name) + ": its checksum is wrong");
  bytes.shrink_to_fit();
  return dictionary_in(Storage::own(std::move(bytes)), name);
}

void EncodedState::put_table(const ChangeView& table) {
  constexpr std::size_t kMostBytesToCopy = 64 << 10;
  put_number(fields_, table.bytes());
  if (table.bytes() <= kMostBytesToCopy) {
    fields_ += table.records();
  } else {
    tables_.emplace_back(fields_.size(), table);
  }
}

std::uint64_t EncodedState::size() const noexcept {
  std::uint64_t size = fields_.size();
  for (const auto& [place, table] : tables_) size += table.bytes();
  return size;
}

std::vector<std::string_view> EncodedState::parts() const {
  const std::string_view fields = fields_;
  std::vector<std::string_view> parts;
  std::size_t done = 0;
  for (const auto& [place, table] : tables_) {
    parts.insert(parts.end(), {fields.substr(done, place - done), table.records()});
    done = place;
  }
  parts.push_back(fields.substr(done));
  return parts;
}

std::string EncodedState::joined() const {
  std::string all;
  all.reserve(size());
  for (const std::string_view part : parts()) all += part;
  return all;
}

StoreImage StoreState::capture() {
  StoreImage image{standing_};
  std::string& out = image.state.fields();
  for (const std::uint64_t number : {kStateVersion, standing_.revision, standing_.cluster,
                                     standing_.position, standing_.last_checksum})
    put_number(out, number);
  out.reserve(requests_.bytes() + (dictionaries_.size() * 512));
  std::set<std::uint64_t> checksums;
  put_number(out, dictionaries_.size());
  for (auto& [name, held] : dictionaries_) {
    const DictionaryState& state = held.live.version()->state();
    const Dictionary& file = state.file.dictionary();
    if (checksums.insert(file.info().checksum).second) image.files.push_back(file);
    put_text(out, name);
    put_fixed(out, file.info().checksum);
    put_fixed(out, held.origin);
    put_number(out, (held.is_seeded ? kIsSeeded : 0) | (held.has_writes ? kHasWrites : 0));
    put_number(out, state.revision);
    put_number(out, state.word_count);
    image.state.put_table(state.words);
    image.state.put_table(state.marks);
  }
  put_number(out, seeds_.size());
  for (const auto& [name, checksum] : seeds_) {
    put_text(out, name);
    put_fixed(out, checksum);
  }
  requests_.write(out);
  uploads_.write(out);
  return image;
}

StoreState::StoreState(std::string_view encoded, const FileSource& source) {
  FieldReader in(encoded, "the snapshot");
  if (in.number() != kStateVersion)
    throw Error(ErrorCode::kNewerFormat, "a newer minlex wrote the snapshot; upgrade minlex");
  standing_ = {in.number(), in.number(), in.number(), in.number()};
  std::map<std::uint64_t, Dictionary> files;
  for (std::size_t count = in.count(); count != 0; --count) {
    const std::string name(in.text());
    const std::uint64_t checksum = in.fixed();
    const std::uint64_t origin = in.fixed();
    const std::uint64_t flags = in.number();
    if (!files.contains(checksum)) files.emplace(checksum, source(checksum));
    // Errors call the file by its dictionary's name.
    const Dictionary& shared = files.at(checksum);
    const Dictionary file = dictionary_in({shared.bytes(), detail::image_of(shared)}, name);
    Held held{{file, in.number(), in.number(), ChangeTable(in.text()), ChangeTable(in.text())},
              origin,
              (flags & kIsSeeded) != 0,
              (flags & kHasWrites) != 0};
    if (held.live.waiting_bytes() != 0) require_changeable(file);
    changing(name, [&] { dictionaries_.insert_or_assign(name, std::move(held)); });
  }
  for (std::size_t count = in.count(); count != 0; --count) {
    const std::string name(in.text());
    seeds_[name] = in.fixed();
  }
  requests_.read(in);
  uploads_.read(in);
  in.require(in.rest().empty());
}

}  // namespace minlex::store
