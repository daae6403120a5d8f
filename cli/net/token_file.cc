#include "cli/net/token_file.h"

#include <algorithm>
#include <cstddef>

#include "minlex/error.h"
#include "minlex/word_list.h"

namespace minlex::cli {

std::vector<std::string> read_token_file(const std::string& path) {
  constexpr std::size_t kMaxTokenBytes = 8192;
  const auto refusal = [&](std::size_t line) {
    return Error(
        ErrorCode::kBadInput,
        printable(path) + ':' + std::to_string(line) +
            ": the file must hold one token a line, of up to 8,192 visible ASCII characters and "
            "no spaces; `openssl rand -hex 32` makes one");
  };
  std::vector<std::string> tokens;
  std::size_t line = 1;
  try {
    read_word_list(path, {.as_queries = true}, [&](std::string_view text) {
      if (!text.empty()) {
        const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
        if (text.size() > kMaxTokenBytes || !std::ranges::all_of(text, is_visible)) {
          throw refusal(line);
        }
        tokens.emplace_back(text);
      }
      ++line;
    });
  } catch (const Error& error) {
    if (error.code() == ErrorCode::kIo) throw;
    throw refusal(line);
  }
  if (tokens.empty()) throw refusal(1);
  return tokens;
}

}  // namespace minlex::cli
