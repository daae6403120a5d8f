// Implements each function of RemoteDictionary as a request to its lexicon.

#include "minlex/remote_lexicon.h"
#include "server/client/remote_lexicon.h"

namespace minlex {
namespace {

std::uint64_t zero_as_no_limit(std::uint64_t limit) { return limit == 0 ? kNoLimit : limit; }

}  // namespace

const detail::RemoteState& detail::state_of(const RemoteDictionary& dictionary) noexcept {
  return *dictionary.state_;
}

std::shared_ptr<const Lexicon> lexicon_of(const RemoteDictionary& dictionary) {
  return detail::state_of(dictionary).lexicon;
}

const std::string& RemoteDictionary::name() const noexcept { return state_->name; }
std::optional<std::uint64_t> RemoteDictionary::revision() const noexcept {
  return state_->revision;
}
std::uint64_t RemoteDictionary::waiting_changes() const noexcept { return state_->waiting_changes; }
const DictionaryInfo& RemoteDictionary::info() const noexcept { return state_->lexicon->info(); }

bool RemoteDictionary::contains(std::string_view word) const {
  return contains_many({&word, 1}).front();
}

std::vector<bool> RemoteDictionary::contains_many(std::span<const std::string_view> words) const {
  const ContainsResult result = state_->lexicon->contains({words});
  std::vector<bool> found(std::begin(result.found), std::end(result.found));
  return found;
}

WordRange RemoteDictionary::with_prefix(std::string_view prefix, std::uint64_t limit,
                                        const Tolerance& folding) const {
  return state_->lexicon->prefix({prefix, folding, zero_as_no_limit(limit), {}, limit == 0})
      .take_words();
}

WordRange RemoteDictionary::range(std::string_view from, std::optional<std::string_view> to,
                                  std::uint64_t limit) const {
  return state_->lexicon->range({from, to, zero_as_no_limit(limit), {}, limit == 0}).take_words();
}

WordRange RemoteDictionary::grep(std::string_view pattern, std::uint64_t limit,
                                 bool is_textbook) const {
  return state_->lexicon->grep({pattern, is_textbook, zero_as_no_limit(limit), {}, limit == 0})
      .take_words();
}

std::uint64_t RemoteDictionary::count_with_prefix(std::string_view prefix,
                                                  const Tolerance& folding) const {
  return state_->lexicon->count({prefix, folding}).count;
}

WordRange RemoteDictionary::prefixes_of(std::string_view text) const {
  return state_->lexicon->prefixes_of({text}).take_words();
}

std::optional<std::string> RemoteDictionary::longest_prefix_of(std::string_view text) const {
  for (const std::string_view word : state_->lexicon->prefixes_of({.text = text, .longest = true}))
    return std::string(word);
  return std::nullopt;
}

std::vector<std::optional<std::uint64_t>> RemoteDictionary::ids(
    std::span<const std::string_view> words) const {
  return state_->lexicon->id({words}).ids;
}

std::vector<std::optional<std::string>> RemoteDictionary::words(
    std::span<const std::uint64_t> ids) const {
  return state_->lexicon->word({ids}).words;
}

std::vector<std::optional<std::string>> RemoteDictionary::values(
    std::span<const std::string_view> words) const {
  const GetResult result = state_->lexicon->get({words});
  return {result.values.begin(), result.values.end()};
}

std::vector<FuzzyMatch> RemoteDictionary::fuzzy(std::string_view word, const Tolerance& tolerance,
                                                std::uint64_t limit) const {
  return state_->lexicon->fuzzy({word, tolerance, zero_as_no_limit(limit)}).matches;
}

std::vector<Completion> RemoteDictionary::complete(std::string_view prefix, std::uint64_t limit,
                                                   const Tolerance& tolerance) const {
  return state_->lexicon->complete({prefix, tolerance, zero_as_no_limit(limit)}).completions;
}

std::vector<bool> RemoteDictionary::accepts(std::span<const std::string_view> words,
                                            const Preferences& preferences) const {
  return state_->lexicon->with_preferences(preferences)->check_words({words}).are_right;
}

std::vector<Misspelling> RemoteDictionary::check(std::string_view text,
                                                 const Preferences& preferences) const {
  return state_->lexicon->with_preferences(preferences)->check({text}).misspellings;
}

std::vector<Correction> RemoteDictionary::correct(std::span<const std::string_view> words,
                                                  std::uint64_t limit,
                                                  const Preferences& preferences) const {
  return state_->lexicon->with_preferences(preferences)
      ->suggest({words, zero_as_no_limit(limit)})
      .corrections;
}

}  // namespace minlex
