#include "store/words/staging.h"

#include <absl/container/flat_hash_map.h>
#include <fmt/format.h>

#include "base/internal/utf8.h"
#include "base/text/internal/plain_text.h"
#include "compiler/input/internal/lines.h"
#include "compiler/input/internal/word_length.h"
#include "minlex/text.h"

// A log holds refused batches too, and replaying it must refuse them again. So a later release must
// keep these rules for the entries of this one.
namespace minlex::store {
namespace {

// Says why no line of a word list could give this word, or returns null if one could.
const char* fault_of_text(std::string_view word) {
  if (word.empty()) return "is empty; leave it out";
  if (!is_well_formed_utf8(word)) return "is not valid UTF-8; convert it, or use a raw dictionary";
  for (std::string_view rest = word; !rest.empty();) {
    const char32_t c = take_character(rest);
    if (is_control(c) || is_unicode_line_end(c))
      return "has a tab, a line end or another control character; remove that";
  }
  return trim(word).size() != word.size() ? "starts or ends with white space; trim it" : nullptr;
}

// A quick test that most words pass. They need neither fault_of_text() nor normalizing.
bool is_plain_word(std::string_view word) {
  bool has_line_end = false;
  for (const char byte : word) has_line_end |= byte == '\n' || byte == '\r';
  return !word.empty() && !has_line_end && word.front() != ' ' && word.back() != ' ' &&
         is_plain_text(word);
}

}  // namespace

StagedBatch::StagedBatch(std::string_view name, const Dictionary& file, const ChangeView& changes,
                         WriteBatch batch)
    : name_(name), file_(file), changes_(changes), batch_(std::move(batch)) {
  for (auto* words : {&batch_.add, &batch_.remove}) {
    for (std::string_view& word : *words) {
      word = stored_form(word);
      bytes_ += ChangeTable::bytes_of({word});
    }
  }
  absl::flat_hash_map<std::string_view, std::size_t> places;
  for (const WordEntry& entry : batch_.entries) {
    const std::string_view word = stored_form(entry.word);
    const auto [place, is_new] = places.try_emplace(word, entries_.size());
    if (is_new) entries_.push_back(state_of(word));
    apply(entry, entries_[place->second]);
  }
  for (const WordChange& entry : entries_) bytes_ += ChangeTable::bytes_of(entry);
}

std::string_view StagedBatch::stored_form(std::string_view word) {
  check_word_length(word);
  const DictionaryInfo& info = file_.info();
  if (!info.is_nfc_text || (info.spelling_variants.empty() && is_plain_word(word))) return word;
  std::string scratch;
  if (const std::string_view normal = normalize_query(info, word, scratch); normal != word)
    word = respelt_.emplace_back(normal);
  check_word_length(word);
  // A file may hold such a word all the same, from a pattern or a list with tabs.
  if (const char* const fault = fault_of_text(word); fault != nullptr && !state_of(word).is_present)
    throw Error(ErrorCode::kBadInput, fmt::format("the word {} {}", quote(word), fault));
  return word;
}

WordChange StagedBatch::state_of(std::string_view word) const {
  if (const std::optional<WordChange> change = changes_.find(word)) return *change;
  const std::optional<std::uint64_t> weight = file_.weight(word);
  const bool has_value = weight && file_.info().has_values;
  return {word, weight.has_value(), weight.value_or(0),
          has_value ? file_.get(word).value_or("") : ""};
}

void StagedBatch::apply(const WordEntry& entry, WordChange& state) const {
  const auto require = [&](bool is_there, const char* part, RemedySetting setting) {
    if (is_there) return;
    throw Error(ErrorCode::kUnsupported,
                {fmt::format("the dictionary {} has no {}s, so {} cannot have a {}", quote(name_),
                             part, quote(entry.word), part),
                 "; create or compile it with ", setting});
  };
  if (entry.weight || entry.add_weight != 0)
    require(file_.info().has_weights, "weight", RemedySetting::kWeights);
  if (entry.value) require(file_.info().has_values, "value", RemedySetting::kValues);
  const std::uint64_t weight = entry.weight.value_or(state.weight);
  if (__builtin_add_overflow(weight, entry.add_weight, &state.weight)) {
    throw Error(ErrorCode::kBadInput,
                fmt::format("adding {} to the weight {} of {} leaves the range from 0 to 2^64 - 1; "
                            "set the weight instead",
                            entry.add_weight, weight, quote(entry.word)));
  }
  state.is_present = true;
  state.value = entry.value.value_or(state.value);
}

}  // namespace minlex::store
