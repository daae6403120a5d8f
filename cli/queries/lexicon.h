#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/framework/command.h"
#include "minlex/dictionary.h"
#include "minlex/matches.h"

namespace minlex::cli {

inline constexpr std::uint64_t kNoLimit = UINT64_MAX;

// A dictionary's speller, with one user's preferences.
class Proofreader {
 public:
  virtual ~Proofreader() = default;

  virtual std::vector<bool> accepts(std::span<const std::string_view> words) const = 0;
  virtual std::vector<Misspelling> check(std::string_view text) const = 0;
  virtual std::vector<Correction> correct(std::span<const std::string_view> words,
                                          std::uint64_t limit) const = 0;
};

// The dictionary that a query subcommand asks, in a file or on a server, with the arguments that
// name it. Queries must be normalized already.
class Lexicon {
 public:
  virtual ~Lexicon() = default;

  // The positional arguments come before the subcommand's own, and the options after.
  virtual void declare_name(Arguments& arguments) = 0;
  virtual void declare_options(Arguments& arguments) = 0;
  // Comes before any query.
  virtual void open(bool is_standard_input_taken) = 0;

  virtual const DictionaryInfo& info() const = 0;
  virtual std::vector<bool> contains(std::span<const std::string_view> words) const = 0;
  // The caller will read no more than `limit` words. With none, an endless listing is refused.
  virtual WordRange with_prefix(std::string_view prefix, const Tolerance& folding,
                                std::uint64_t limit) const = 0;
  virtual WordRange range(std::string_view from, std::optional<std::string_view> to,
                          std::uint64_t limit) const = 0;
  virtual WordRange grep(std::string_view pattern, bool is_textbook, std::uint64_t limit) const = 0;
  virtual std::uint64_t count_with_prefix(std::string_view prefix,
                                          const Tolerance& folding) const = 0;
  // `text` must outlive the range.
  virtual WordRange prefixes_of(std::string_view text) const = 0;
  virtual std::optional<std::string> longest_prefix_of(std::string_view text) const = 0;
  virtual std::vector<std::optional<std::uint64_t>> ids(
      std::span<const std::string_view> words) const = 0;
  virtual std::vector<std::optional<std::string>> words(
      std::span<const std::uint64_t> ids) const = 0;
  // One at a time, as values may be large.
  using OnValue = std::function<void(std::string_view word, std::optional<std::string_view> value)>;
  virtual void values(std::span<const std::string_view> words, const OnValue& on_value) const = 0;
  // These limits are at least 1.
  virtual std::vector<FuzzyMatch> fuzzy(std::string_view word, const Tolerance& tolerance,
                                        std::uint64_t limit) const = 0;
  virtual std::vector<Completion> complete(std::string_view prefix, const Tolerance& tolerance,
                                           std::uint64_t limit) const = 0;
  // The lexicon must outlive it.
  virtual std::unique_ptr<Proofreader> proofreader(Preferences preferences) const = 0;
};

using MakeLexicon = std::unique_ptr<Lexicon> (*)();

}  // namespace minlex::cli
