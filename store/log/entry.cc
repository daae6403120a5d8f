#include "store/internal/entry.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <random>

#include "base/internal/utf8.h"
#include "store/internal/encoding.h"

namespace minlex::store {
namespace {

constexpr std::size_t kKindOffset = 3 * sizeof(std::uint64_t);
constexpr std::uint64_t kSetsWeight = 1;
constexpr std::uint64_t kSetsValue = 2;
constexpr std::uint64_t kLowersWeight = 4;

void check_limits(const WriteBatch& batch) {
  const std::size_t words = batch.add.size() + batch.entries.size() + batch.remove.size();
  std::size_t bytes = 0;
  for (const std::string_view word : batch.add) bytes += word.size();
  for (const std::string_view word : batch.remove) bytes += word.size();
  for (const WordEntry& entry : batch.entries)
    bytes += entry.word.size() + entry.value.value_or("").size();
  if (words <= kMaxBatchWords && bytes <= kMaxBatchBytes) return;
  throw Error(
      ErrorCode::kLimit,
      fmt::format("a write holds at most {} words and {} bytes, and this one has {} and {}; "
                  "split it",
                  kMaxBatchWords, kMaxBatchBytes, words, bytes));
}

void put_batch(std::string& out, const WriteBatch& batch) {
  check_limits(batch);
  for (const auto* words : {&batch.add, &batch.remove}) {
    put_number(out, words->size());
    for (const std::string_view word : *words) put_text(out, word);
  }
  put_number(out, batch.entries.size());
  for (const WordEntry& entry : batch.entries) {
    const auto step = static_cast<std::uint64_t>(entry.add_weight);
    put_text(out, entry.word);
    put_number(out, (entry.weight ? kSetsWeight : 0) | (entry.value ? kSetsValue : 0) |
                        (entry.add_weight < 0 ? kLowersWeight : 0));
    put_number(out, entry.add_weight < 0 ? 0 - step : step);
    if (entry.weight) put_number(out, *entry.weight);
    if (entry.value) put_text(out, *entry.value);
  }
}

WriteBatch read_batch(FieldReader& in) {
  WriteBatch batch;
  for (auto* words : {&batch.add, &batch.remove}) {
    words->resize(in.count());
    for (std::string_view& word : *words) word = in.text();
  }
  batch.entries.resize(in.count());
  for (WordEntry& entry : batch.entries) {
    entry.word = in.text();
    const std::uint64_t flags = in.number();
    const std::uint64_t step = in.number();
    entry.add_weight = static_cast<std::int64_t>((flags & kLowersWeight) != 0 ? 0 - step : step);
    if ((flags & kSetsWeight) != 0) entry.weight = in.number();
    if ((flags & kSetsValue) != 0) entry.value = in.text();
  }
  return batch;
}

std::string encode_with(const Entry& entry, const WriteBatch& batch) {
  std::string out;
  out.reserve(64 + entry.name.size() + (16 * (batch.add.size() + batch.remove.size())));
  for (const std::uint64_t number : {entry.key, entry.seconds, entry.upload})
    put_fixed(out, number);
  put_number(out, static_cast<std::uint64_t>(entry.kind));
  put_text(out, entry.name);
  put_number(out, entry.if_unchanged_since ? 1 : 0);
  if (entry.if_unchanged_since) put_number(out, *entry.if_unchanged_since);
  if (entry.kind == EntryKind::kWrite) {
    put_batch(out, batch);
  } else if (entry.kind != EntryKind::kDrop) {
    put_number(out, entry.offset);
    put_text(out, entry.piece);
    put_fixed(out, entry.checksum);
  }
  return out;
}

}  // namespace

Entry entry_for(EntryKind kind, std::string_view name, const WriteTerms& terms) {
  if (name.empty() || name.size() > kMaxNameBytes || !is_well_formed_utf8(name)) {
    throw Error(ErrorCode::kInvalidArgument,
                fmt::format("no dictionary can be named {}; use 1 to {} bytes of UTF-8",
                            quote(name), kMaxNameBytes));
  }
  if (terms.request_id.size() > kMaxRequestIdBytes) {
    throw Error(ErrorCode::kInvalidArgument,
                fmt::format("a request id has at most {} bytes; use a UUID", kMaxRequestIdBytes));
  }
  if (kind == EntryKind::kCreate && terms.if_unchanged_since)
    throw Error(ErrorCode::kInvalidArgument,
                "a new dictionary has no revision to be unchanged since");
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  return {
      .kind = kind,
      .key =
          terms.request_id.empty() ? 0 : std::max<std::uint64_t>(checksum_of(terms.request_id), 1),
      .seconds = static_cast<std::uint64_t>(std::chrono::floor<std::chrono::seconds>(now).count()),
      .name = name,
      .if_unchanged_since = terms.if_unchanged_since};
}

std::string encode_entry(const Entry& entry) { return encode_with(entry, entry.batch); }

std::string encode_write(std::string_view name, const WriteBatch& batch, const WriteTerms& terms) {
  return encode_with(entry_for(EntryKind::kWrite, name, terms), batch);
}

Entry decode_entry(std::string_view bytes) {
  FieldReader in(bytes, "an entry of the log");
  Entry entry{.key = in.fixed(), .seconds = in.fixed(), .upload = in.fixed()};
  if (entry.key != 0) entry.digest = checksum_of(in.rest());
  const std::uint64_t kind = in.number();
  in.require(kind != 0);
  if (kind > static_cast<std::uint64_t>(EntryKind::kSeed))
    throw Error(ErrorCode::kNewerFormat,
                "a newer minlex wrote an entry of the log; upgrade minlex");
  entry.kind = static_cast<EntryKind>(kind);
  entry.name = in.text();
  if (in.number() != 0) entry.if_unchanged_since = in.number();
  if (entry.kind == EntryKind::kWrite) {
    entry.batch = read_batch(in);
  } else if (entry.kind != EntryKind::kDrop) {
    entry.offset = in.number();
    entry.piece = in.text();
    entry.checksum = in.fixed();
  }
  in.require(in.rest().empty());
  return entry;
}

bool adds_data(std::string_view entry) noexcept {
  return static_cast<EntryKind>(entry[kKindOffset]) != EntryKind::kDrop;
}

void ensure_key(std::string& entry) {
  std::uint64_t key = 0;
  std::memcpy(&key, entry.data(), sizeof key);
  if (key == 0) key = random_id();
  std::memcpy(entry.data(), &key, sizeof key);
}

std::uint64_t random_id() {
  thread_local std::mt19937_64 generator = [] {
    std::random_device device;
    std::seed_seq seed{device(), device(), device(), device()};
    return std::mt19937_64(seed);
  }();
  return std::max<std::uint64_t>(generator(), 1);
}

}  // namespace minlex::store
