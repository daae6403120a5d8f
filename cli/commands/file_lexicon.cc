#include "cli/commands/file_lexicon.h"

#include <filesystem>
#include <utility>

#include "base/system/internal/standard_input.h"
#include "minlex/fuzzy.h"
#include "minlex/grep.h"
#include "minlex/speller.h"
#include "runtime/lexicon/listing.h"

namespace minlex::cli {
namespace {

class PrefixSource final : public detail::WordSource {
 public:
  explicit PrefixSource(PrefixRange range) : range_(range), at_(range_.begin()) {}

  std::string_view next() override {
    const std::string_view word = *at_;
    if (at_ != PrefixRange::end()) ++at_;
    return word;
  }

 private:
  PrefixRange range_;
  PrefixRange::iterator at_;
};

class FileProofreader final : public Proofreader {
 public:
  FileProofreader(const Dictionary& dictionary, const Preferences& preferences)
      : speller_(dictionary) {
    speller_.apply(preferences);
  }

  std::vector<bool> accepts(std::span<const std::string_view> words) const override {
    std::vector<bool> answers;
    for (const std::string_view word : words) answers.push_back(speller_.accepts(word));
    return answers;
  }

  std::vector<Misspelling> check(std::string_view text) const override {
    return speller_.check(text);
  }

  std::vector<Correction> correct(std::span<const std::string_view> words,
                                  std::uint64_t limit) const override {
    std::vector<Correction> corrections;
    for (const std::string_view word : words) corrections.push_back(speller_.correct(word, limit));
    return corrections;
  }

 private:
  Speller speller_;
};

class FileLexicon final : public Lexicon {
  void declare_name(Arguments& arguments) override { file_.declare_name(arguments); }
  void declare_options(Arguments& arguments) override {
    file_.declare_options(arguments);
    arguments.number("--max-work", steps_, "For a search, in steps (default: 1000000000)");
  }
  void open(bool is_standard_input_taken) override {
    dictionary_ = std::make_unique<Dictionary>(file_.open(is_standard_input_taken));
    work_ = std::make_unique<Budget>(steps_);
  }

  const DictionaryInfo& info() const override { return dictionary_->info(); }

  std::vector<bool> contains(std::span<const std::string_view> words) const override {
    // NOLINTNEXTLINE(modernize-avoid-c-arrays): a vector<bool> has no bools to point to.
    const auto found = std::make_unique<bool[]>(words.size());
    dictionary_->contains_many(words, {found.get(), words.size()});
    std::vector<bool> answers(found.get(), found.get() + words.size());
    return answers;
  }

  WordRange listing(std::uint64_t limit, const auto& list) const {
    return limit == kNoLimit ? list_to_the_end(*dictionary_, *work_, list) : list();
  }

  WordRange with_prefix(std::string_view prefix, const Tolerance& folding,
                        std::uint64_t limit) const override {
    return listing(
        limit, [&] { return with_similar_prefix(*dictionary_, prefix, folding, {}, work_.get()); });
  }

  WordRange range(std::string_view from, std::optional<std::string_view> to,
                  std::uint64_t limit) const override {
    return listing(limit, [&] { return dictionary_->range(from, to); });
  }

  WordRange grep(std::string_view pattern, bool is_textbook, std::uint64_t limit) const override {
    const auto notation = is_textbook ? automata::Notation::kTextbook : automata::Notation::kRe2;
    return listing(limit, [&] {
      return minlex::grep(*dictionary_, pattern, {.notation = notation, .work = work_.get()});
    });
  }

  std::uint64_t count_with_prefix(std::string_view prefix,
                                  const Tolerance& folding) const override {
    return count_with_similar_prefix(*dictionary_, prefix, folding, work_.get());
  }

  WordRange prefixes_of(std::string_view text) const override {
    return WordRange(std::make_unique<PrefixSource>(dictionary_->prefixes_of(text)));
  }

  std::optional<std::string> longest_prefix_of(std::string_view text) const override {
    return std::optional<std::string>(dictionary_->longest_prefix_of(text));
  }

  std::vector<std::optional<std::uint64_t>> ids(
      std::span<const std::string_view> words) const override {
    std::vector<std::optional<std::uint64_t>> found;
    for (const std::string_view word : words) found.push_back(dictionary_->id(word));
    return found;
  }

  std::vector<std::optional<std::string>> words(std::span<const std::uint64_t> ids) const override {
    std::vector<std::optional<std::string>> found;
    for (const std::uint64_t id : ids) found.push_back(dictionary_->word(id));
    return found;
  }

  void values(std::span<const std::string_view> words, const OnValue& on_value) const override {
    for (const std::string_view word : words) on_value(word, dictionary_->get(word));
  }

  // Each query has the whole budget, as each has on a server.
  std::vector<FuzzyMatch> fuzzy(std::string_view word, const Tolerance& tolerance,
                                std::uint64_t limit) const override {
    Budget work(steps_);
    return minlex::fuzzy(*dictionary_, word, {tolerance, limit, {}, &work});
  }

  std::vector<Completion> complete(std::string_view prefix, const Tolerance& tolerance,
                                   std::uint64_t limit) const override {
    return minlex::complete(*dictionary_, prefix, {limit, tolerance, work_.get()});
  }

  std::unique_ptr<Proofreader> proofreader(Preferences preferences) const override {
    return std::make_unique<FileProofreader>(*dictionary_, preferences);
  }

  DictionaryFile file_;
  std::uint64_t steps_ = kDefaultSearchSteps;
  std::unique_ptr<Dictionary> dictionary_;
  std::unique_ptr<Budget> work_;
};

}  // namespace

void DictionaryFile::declare_name(Arguments& arguments) {
  arguments.required("DICT", path_, "The dictionary");
}

void DictionaryFile::declare_options(Arguments& arguments) {
  arguments.flag("--no-checksum", skip_checksum_, "Open without reading the whole file");
}

Dictionary DictionaryFile::open(bool is_standard_input_taken) const {
  if (path_ == "-" && is_standard_input_taken) {
    throw Error(ErrorCode::kInvalidArgument,
                "standard input cannot hold both the dictionary and the queries; name a file");
  }
  // A command that waits for its queries may outlive the file's content. Copying a large file would
  // cost more than it is worth to a pipeline.
  constexpr std::uintmax_t kLargestCopy = 64 << 20;
  std::error_code error;
  const bool copies = is_standard_input_taken && !skip_checksum_ &&
                      std::filesystem::file_size(path_, error) <= kLargestCopy;
  return Dictionary::open(path_to_read(path_),
                          {.verify_checksum = !skip_checksum_, .copy_to_memory = copies});
}

std::unique_ptr<Lexicon> make_file_lexicon() { return std::make_unique<FileLexicon>(); }

}  // namespace minlex::cli
