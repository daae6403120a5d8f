#include "cli/framework/output.h"

#include <boost/json/serialize.hpp>
#include <cstdio>
#include <string>

#include "base/internal/messages.h"
#include "runtime/internal/links.h"

namespace minlex::cli {
namespace {

// Output is buffered here before it goes to stdio, because a stdio call costs more than a lookup.
std::string& pending() {
  static std::string buffer;
  return buffer;
}

bool write_pending() {
  std::fwrite(pending().data(), 1, pending().size(), stdout);
  pending().clear();
  return std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
}

}  // namespace

void print_line(std::string_view line) {
  constexpr std::size_t kBufferBytes = std::size_t{64} << 10U;
  std::string& buffer = pending();
  buffer.append(line).push_back('\n');
  if (buffer.size() >= kBufferBytes) flush_output();
}

void print_line(std::string_view first_field, std::string_view second_field) {
  pending().append(first_field).push_back('\t');
  print_line(second_field);
}

void flush_output() {
  if (!write_pending()) throw_io_error("(standard output)", "write");
}

bool print_words(const WordRange& words, std::uint64_t limit) {
  auto word = words.begin();
  const bool any = word != WordRange::end();
  while (limit != 0 && word != WordRange::end()) {
    print_line(*word);
    if (--limit != 0) ++word;
  }
  return any;
}

std::string describe_word_count(const DictionaryInfo& info) {
  if (info.words != kUncountable) return std::to_string(info.words);
  if (info.layout == kLinkedName) return "uncounted";
  return info.is_finite ? "2^64 or more" : "infinitely many";
}

std::string in_json(std::string_view text) {
  return boost::json::serialize(boost::json::string_view(text));
}

void print_message(std::string_view message) {
  write_pending();
  const std::string line = std::string(message) + '\n';
  std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace minlex::cli
