#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>
#include <string_view>
#include <utility>

#include "minlex/dictionary.h"

// Each target gives any bytes to a parser, and checks what it accepts against a second opinion.
// A refusal with minlex::Error is fine. Any other exception, and a failed require(), is a finding.
namespace minlex::fuzz {

void fast_dictionary(std::string_view input);
void compact_dictionary(std::string_view input);
void word_list(std::string_view input);
void weights(std::string_view input);
void record_table(std::string_view input);
void hunspell(std::string_view input);
void costs(std::string_view input);
void document(std::string_view input);
void regex(std::string_view input);
void att(std::string_view input);
void grammar(std::string_view input);
void grpc(std::string_view input);
void http(std::string_view input);
void page_token(std::string_view input);
void log_segment(std::string_view input);
void log_group(std::string_view input);
void store_snapshot(std::string_view input);

inline void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "It is not true that %s.\n", claim);
  std::abort();
}

// False if it was refused.
bool succeeds(const auto& action) {
  try {
    action();
    return true;
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(!message.empty() && printable(message) == message, "an error is one printable line");
    return false;
  }
}

// Takes the first byte, whose bits choose options.
inline unsigned take_choice(std::string_view& input) {
  if (input.empty()) return 0;
  const auto choice = static_cast<unsigned char>(input.front());
  input.remove_prefix(1);
  return choice;
}

// Takes what comes before a line of "%%", or all.
inline std::string_view take_part(std::string_view& input) {
  constexpr std::string_view kMark = "\n%%\n";
  const std::size_t end = input.find(kMark);
  if (end == std::string_view::npos) return std::exchange(input, {});
  return std::exchange(input, input.substr(end + kMark.size())).substr(0, end + 1);
}

// A few words, with ids, weights and values.
const Dictionary& sample_dictionary();

// Runs every kind of query, within bounds. If `is_verified`, their answers must agree.
void ask_everything(const Dictionary& dictionary, bool is_verified);

}  // namespace minlex::fuzz
