// Searches words.dawg with a matcher of its own, alone and combined with one of minlex's.

#include <minlex/traversal.h>

#include <cstdint>
#include <iostream>

// The words of at most `most` characters. Its state is the number of characters read so far.
struct ShortWords {
  using State = unsigned;

  static State start() { return 0; }
  // In UTF-8, a byte of the form 10xxxxxx goes on with a character, and any other starts one.
  static State step(State count, std::uint8_t byte) {
    return count + ((byte & 0xC0) != 0x80 ? 1 : 0);
  }
  bool accepts(State count) const { return count <= most; }
  // Once this is false, the search skips all the longer words without reading them.
  bool can_match(State count) const { return count <= most; }

  unsigned most;
};

int main() {
  const auto dictionary = minlex::Dictionary::open("words.dawg");
  for (const std::string_view word : minlex::words_matching(dictionary, ShortWords{3}))
    std::cout << word << '\n';

  const auto matcher = minlex::except(ShortWords{4}, minlex::StartsWith("m"));
  for (const std::string_view word : minlex::words_matching(dictionary, matcher))
    std::cout << word << '\n';
}
