#include "runtime/internal/record_index.h"

#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "base/internal/utf8.h"
#include "minlex/record.h"
#include "runtime/internal/file_parts.h"

namespace minlex {
namespace {

// Folding can turn one character into several words.
constexpr std::uint64_t kMostWordsInAName = 4 * kMaxNameBytes;

Section numbers_in(const Container& file, std::uint32_t kind) {
  const Section section = file.section(kind);
  if (section.data == nullptr || section.element_bytes > 8)
    file.damaged("a section of the records is missing");
  return section;
}

}  // namespace

RecordIndex::RecordIndex(const Container& file)
    : file_(&file),
      columns_(file.text_pairs(format::kColumnsSection)),
      tokens_(numbers_in(file, format::kTokensSection)),
      block_rows_(numbers_in(file, format::kBlockRowsSection)),
      starts_(numbers_in(file, format::kPostingStartsSection)),
      neighbours_(numbers_in(file, format::kNeighboursSection)),
      postings_(file, format::kPostingsSection, format::kPostingMaximaSection, size()),
      row_count_(numbers_in(file, format::kRowEndsSection).elements),
      phrase_count_(numbers_in(file, format::kRowPhraseEndsSection).elements),
      rows_(file, {format::kRowEndsSection, format::kRowCodesSection}, row_count_),
      phrases_(file, {format::kRowPhraseEndsSection, format::kRowPhraseBytesSection},
               phrase_count_),
      facets_(file,
              {format::kFacetEndsSection, format::kFacetBytesSection, format::kFacetNumbersSection},
              row_count_) {
  std::size_t filters = 0;
  for (const auto& [key, text] : columns_) {
    if (key == kSeparatorKey) alias_separator_ = text;
    if (key == kFilterColumnKey) ++filters;
  }
  if (!postings_.exist() || starts_.elements < 2 || starts_.elements - 2 != file.header().words ||
      neighbours_.elements != size() || neighbours_.element_bytes != sizeof(Zones) ||
      block_rows_.elements != (size() + kTokensInABlock - 1) / kTokensInABlock ||
      filters > kMaxFilterColumns || facets_.exist() != (filters != 0) || !file.is_finite())
    file.damaged("the sections of the records do not match");
}

void RecordIndex::describe(DictionaryInfo& info) const {
  info.records = row_count_;
  for (const auto& [key, title] : columns_) {
    if (key == kSearchColumnKey) info.search_columns.push_back(title);
    if (key == kFilterColumnKey) info.filter_columns.push_back(title);
  }
}

IdRange RecordIndex::name_around(std::uint64_t position) const {
  IdRange name{position, position + 1};
  const auto check_length = [&] {
    if (name.end - name.begin > kMostWordsInAName) file_->damaged("a name has no end");
  };
  for (; name.begin != 0 && goes_on(name.begin - 1); --name.begin) check_length();
  for (; goes_on(name.end - 1); ++name.end) check_length();
  return name;
}

std::uint64_t RecordIndex::names_before(std::uint64_t start, Budget& work) const {
  std::uint64_t names = 0;
  for (; start != 0 && token(start - 1) % kEndings != kEndsRow; --start) {
    work.spend(1);
    names += token(start - 1) % kEndings == kEndsName ? 1 : 0;
  }
  return names;
}

std::uint64_t RecordIndex::row_at(std::uint64_t position) const {
  const std::uint64_t block = position / kTokensInABlock;
  std::uint64_t row = block_rows_.number(block);
  // The ending is in a token's first byte.
  const std::byte* first_byte = tokens_.data + (block * kTokensInABlock * tokens_.element_bytes);
  for (std::uint64_t left = position % kTokensInABlock; left != 0; --left) {
    row += static_cast<std::uint8_t>(*first_byte) % kEndings == kEndsRow ? 1 : 0;
    first_byte += tokens_.element_bytes;
  }
  if (row >= row_count_) file_->damaged("a name has no row");
  return row;
}

// Most phrases are short, and copying a fixed number of bytes takes no branch. So the text gets
// that much room to spare, and any phrase that is not too near the end of the file is copied that
// way.
std::string RecordIndex::record(std::uint64_t row) const {
  constexpr std::size_t kBlindCopy = 32;
  const auto codes = std::as_bytes(std::span(rows_.of(row)));
  const auto phrase_at = [&](std::size_t index) {
    const auto code = detail::load<std::uint16_t>(codes.data(), index);
    if (code >= phrase_count_) file_->damaged("a row has an unknown phrase");
    return phrases_.of(code);
  };
  const std::size_t count = codes.size() / sizeof(std::uint16_t);
  std::size_t size = 0;
  for (std::size_t index = 0; index < count; ++index) {
    size += phrase_at(index).size();
    if (size > kMaxRecordBytes || index == kMaxRecordBytes) file_->damaged("a row is too long");
  }
  std::string text(size + kBlindCopy, '\0');
  const auto* const file_end = reinterpret_cast<const char*>(std::to_address(file_->bytes().end()));
  for (std::size_t index = 0, used = 0; index < count; ++index) {
    // The size is checked again, as a mapped file may change.
    const std::string_view phrase = phrase_at(index).substr(0, size - used);
    if (phrase.size() <= kBlindCopy && file_end - phrase.data() >= std::ptrdiff_t{kBlindCopy}) {
      std::memcpy(&text[used], phrase.data(), kBlindCopy);
    } else {
      std::memcpy(&text[used], phrase.data(), phrase.size());
    }
    used += phrase.size();
  }
  text.resize(size);
  return text;
}

void RecordIndex::verify() const {
  postings_.verify();
  phrases_.verify();
  facets_.verify();
  verify_tokens();
  verify_postings();
  for (std::uint64_t row = 0; row < row_count_; ++row) {
    if (!is_well_formed_utf8(record(row))) file_->damaged("a row is not text");
  }
}

void RecordIndex::verify_tokens() const {
  std::uint64_t row = 0;
  for (std::uint64_t position = 0; position < size(); ++position) {
    if (token(position) / kEndings > file_->header().words || token(position) % kEndings > kGoesOn)
      file_->damaged("a name has an unknown word");
    if (position == 0 || !goes_on(position - 1)) name_around(position);
    if (row_at(position) != row) file_->damaged("a name has a wrong row");
    row += token(position) % kEndings == kEndsRow ? 1 : 0;
  }
  if (row != row_count_ || (size() != 0 && token(size() - 1) % kEndings != kEndsRow))
    file_->damaged("the names do not match the rows");
}

// Two postings are in order if their tokens are, or if those are equal and the postings of the next
// tokens are in order. That takes one comparison for each.
void RecordIndex::verify_postings() const {
  constexpr std::uint64_t kUnseen = UINT64_MAX;
  std::vector<std::uint64_t> indexes(size(), kUnseen);
  for (std::uint64_t index = 0; index < size(); ++index) {
    const std::uint64_t position = position_of(postings_.of(index));
    const bool is_first = position == 0 || !goes_on(position - 1);
    if (postings_.of(index) != posting_of(position, is_first, size()) ||
        std::exchange(indexes[position], index) != kUnseen)
      file_->damaged("a wrong posting");
  }
  const auto order_at = [&](std::uint64_t index) {
    const std::uint64_t position = position_of(postings_.of(index));
    return std::pair(token(position), goes_on(position) ? indexes[position + 1] : position);
  };
  for (std::uint64_t index = 1; index < size(); ++index) {
    if (order_at(index) < order_at(index - 1)) file_->damaged("the postings are out of order");
  }
  for (IdRange name; name.end < size();) {
    name = name_around(name.end);
    for_each_neighbours(std::span<const std::uint64_t>(&indexes[name.begin], name.end - name.begin),
                        size(), [&](std::uint64_t index, Zones zones) {
                          if (neighbours(index) != zones)
                            file_->damaged("a posting has wrong neighbours");
                        });
  }
  for (std::uint64_t id = 0; id < starts_.elements; ++id) {
    if (starts_.number(id) != lower_bound({0, size()}, 0, id * kEndings))
      file_->damaged("a word has wrong postings");
  }
}

void refuse_records(const Dictionary& dictionary, std::string_view job) {
  if (!dictionary.info().records) return;
  throw Error(ErrorCode::kUnsupported, {printable(container_of(dictionary).name()) +
                                            " holds records, so it cannot be " + std::string(job),
                                        "; change the rows in their table, and compile that with ",
                                        RemedySetting::kRecords});
}

}  // namespace minlex
