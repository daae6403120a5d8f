#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "runtime/internal/container.h"

// Writes and reads records of numbers, texts, lists and other records, in a format that later
// releases can extend.
//
// A record lists its fields by specializing RecordFields, and tags each field with the revision
// that added it. The encoding is one pass over the whole tree of records for each revision, and a
// pass holds only that revision's fields. An older file therefore just ends early, and the missing
// fields keep their defaults, which must be zero or empty. Trailing passes that hold only defaults
// are omitted, so a file that uses no new field keeps the same bytes. A reader that finds more
// passes than it knows refuses the file as coming from a newer release.
namespace minlex::spelling {

// A specialization has `static void list(auto& record, auto& pass)`, which calls
// `pass.since(revision, record.field...)` for each revision that added fields, counted from 0.
template <typename Record>
struct RecordFields;

// One revision's pass over a record, shared by the writer and the reader. `Codec` writes or reads
// the numbers, the texts and the sizes of lists.
template <typename Codec>
class RecordPass {
 public:
  RecordPass(Codec& codec, unsigned revision) : codec_(codec), revision_(revision) {}

  void run(auto& record) { visit(record, revision_ == 0); }

  void since(unsigned revision, auto&... fields) {
    const bool is_new = is_inside_new_ || revision == revision_;
    if (revision <= revision_) (visit(fields, is_new), ...);
  }

 private:
  // A field that is not new was handled by an earlier pass, but records inside it may have new
  // fields.
  template <typename Field>
  void visit(Field& field, bool is_new) {
    using Type = std::remove_const_t<Field>;
    if constexpr (std::is_same_v<Type, std::uint32_t> || std::is_same_v<Type, std::string>) {
      if (is_new) codec_.value(field);
    } else if constexpr (requires { field.begin(); }) {
      const std::size_t count = is_new ? codec_.count(field) : field.size();
      for (std::size_t i = 0; i < count; ++i) visit(codec_.item(field, i), is_new);
    } else {
      RecordPass inner = *this;
      inner.is_inside_new_ = is_new;
      RecordFields<Type>::list(field, inner);
    }
  }

  Codec& codec_;
  unsigned revision_;
  bool is_inside_new_ = false;
};

// How a record's numbers are written: in four bytes, or seven bits to a byte (LEB128).
enum class Numbers : std::uint8_t { kFixed, kVariable };

struct RecordWriter {
  void value(std::uint32_t number) {
    if (numbers == Numbers::kFixed) return append(std::as_bytes(std::span(&number, 1)));
    for (; number >= 0x80; number >>= 7U) bytes.push_back(static_cast<std::byte>(number | 0x80U));
    bytes.push_back(static_cast<std::byte>(number));
  }
  void value(const std::string& text) {
    count(text);
    append(std::as_bytes(std::span(text)));
  }
  std::size_t count(const auto& items) {
    value(static_cast<std::uint32_t>(items.size()));
    return items.size();
  }
  static const auto& item(const auto& items, std::size_t index) { return items[index]; }
  void append(std::span<const std::byte> more) {
    for (const std::byte byte : more) bytes.push_back(byte);
  }

  Numbers numbers;
  std::vector<std::byte> bytes;
};

struct RecordReader {
  void value(std::uint32_t& number) {
    number = numbers == Numbers::kFixed ? detail::load<std::uint32_t>(take(sizeof(number))) : 0;
    for (unsigned shift = 0; numbers == Numbers::kVariable && shift < 32; shift += 7) {
      const auto byte = static_cast<std::uint32_t>(*take(1));
      number |= (byte & 0x7FU) << shift;
      if (byte < 0x80) break;
    }
  }
  void value(std::string& text) {
    const std::size_t size = count(text);
    text.assign(reinterpret_cast<const char*>(take(size)), size);
  }
  std::size_t count(const auto& /*items*/) {
    std::uint32_t number = 0;
    value(number);
    return number;
  }
  // A list grows one item at a time, so its memory is bounded by the file's size rather than by a
  // count that may be crafted.
  static auto& item(auto& items, std::size_t index) {
    assert(index <= items.size());
    return index < items.size() ? items[index] : items.emplace_back();
  }
  const std::byte* take(std::size_t size) {
    if (size > rest.size()) file.damaged("the spelling rules are cut short");
    rest = rest.subspan(size);
    return rest.data() - size;
  }

  const Container& file;
  std::span<const std::byte> rest;
  Numbers numbers;
};

std::vector<std::byte> write_record(const auto& record, unsigned latest_revision,
                                    Numbers numbers = Numbers::kFixed) {
  RecordWriter writer{numbers};
  std::size_t needed = 0;
  for (unsigned revision = 0; revision <= latest_revision; ++revision) {
    const std::size_t start = writer.bytes.size();
    RecordPass(writer, revision).run(record);
    const bool has_only_defaults = std::ranges::all_of(
        std::span(writer.bytes).subspan(start), [](std::byte byte) { return byte == std::byte{}; });
    if (revision == 0 || !has_only_defaults) needed = writer.bytes.size();
  }
  writer.bytes.resize(needed);
  return std::move(writer.bytes);
}

// Decodes `bytes`, which are a section of `file`. Throws if they are truncated or have a revision
// after `latest_revision`.
template <typename Record>
Record read_record(const Container& file, std::span<const std::byte> bytes,
                   unsigned latest_revision, Numbers numbers = Numbers::kFixed) {
  Record record;
  RecordReader reader{file, bytes, numbers};
  RecordPass(reader, 0).run(record);
  for (unsigned revision = 1; !reader.rest.empty(); ++revision) {
    if (revision > latest_revision) file.from_newer_release("spelling rules with more fields");
    RecordPass(reader, revision).run(record);
  }
  return record;
}

}  // namespace minlex::spelling
