#include "compiler/word_values.h"

#include <fmt/core.h>

#include <utility>

#include "compiler/input/input_files.h"
#include "minlex/text.h"

namespace minlex {
namespace {

[[noreturn]] void refuse_row(std::string_view line, std::string_view remedy) {
  throw Error(ErrorCode::kBadInput,
              fmt::format("{} is not a word and its value; {}", quote(line), remedy));
}

// Calls on_row(word, value).
void parse_rows(const LineBlock& block, const InputOptions& options, const auto& on_row) {
  LineCleaner cleaner(options, false);
  std::uint64_t number = block.first_line;
  try {
    for (std::string_view text = block.text; !text.empty(); ++number) {
      const std::string_view line = options.raw ? text.substr(0, text.find('\n')) : take_line(text);
      if (options.raw) text.remove_prefix(line.size() + 1);
      if (!options.raw && trim(line).empty()) continue;
      const std::size_t tab = line.find('\t');
      if (tab == std::string_view::npos) refuse_row(line, "put a tab between them");
      std::string_view word = line.substr(0, tab);
      if (!options.raw) {
        std::string_view rest = word;
        word = cleaner.take_word(rest).value_or("");
        if (word.empty() || !trim(rest).empty()) refuse_row(line, "put one word before the tab");
        if (!is_valid_utf8(line)) refuse_row(line, "it is not UTF-8, so pass --encoding or --raw");
      }
      check_word_length(word);
      on_row(word, line.substr(tab + 1));
    }
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
    throw_at_line(block.file_name, number, error.what(), error.code());
  }
}

}  // namespace

WordValues::WordValues(const std::vector<std::string>& paths, const InputOptions& options,
                       Repeats repeats, MemoryBudget& memory) {
  constexpr std::uint64_t kBytesAnEntry = 256;
  InputOptions as_rows = options;
  as_rows.as_words = true;
  for (const std::string& path : paths) {
    BlockReader reader(path, as_rows);
    for (LineBlock block; reader.next(block);) {
      parse_rows(block, options, [&](std::string_view word, std::string_view value) {
        const auto [entry, is_new] = values_.try_emplace(word);
        if (!is_new && !replaces(repeats, word, entry->second, value)) return;
        memory.charge((is_new ? kBytesAnEntry + word.size() : 0) +
                      std::max(value.size(), entry->second.size()) - entry->second.size());
        entry->second = value;
      });
    }
  }
}

void WordValues::assign(std::vector<std::string_view>& values, const Dictionary& words) const {
  for (const auto& [word, value] : values_) {
    if (const auto id = words.id(word)) values[*id] = value;
  }
}

bool replaces(Repeats repeats, std::string_view word, std::string_view earlier,
              std::string_view later) {
  if (repeats != Repeats::kRefuse || earlier == later) return repeats == Repeats::kLast;
  throw Error(
      ErrorCode::kBadInput,
      fmt::format("{} has two values, {} and {}; remove one, or pass --repeats first or last",
                  quote(word), quote(earlier), quote(later)));
}

}  // namespace minlex
