// Prints seeded keys in no order, for scale.py.
// Usage: minlex-keys words COUNT LIST, or minlex-keys letters COUNT

#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

std::uint64_t scrambled(std::uint64_t value) {
  for (int round = 0; round < 3; ++round)
    value = (value ^ (value >> 31U) ^ 0x5851F42DU) * 0x9E3779B97F4A7C15U;
  return value ^ (value >> 29U);
}

// Each stem joins two starts of real words. It takes some of a few rows of endings, so that stems
// share states as they do in an inflected language, but far from always.
class WordLikeKeys {
 public:
  WordLikeKeys(std::uint64_t count, const char* list) : count_(count) {
    std::ifstream file(list);
    for (std::string word; std::getline(file, word);) {
      if (word.size() >= 6) words_.push_back(word);
    }
    if (words_.empty()) throw std::runtime_error(std::string(list) + " has no words");
  }

  void append(std::uint64_t index, std::string& text) const {
    constexpr std::uint64_t kFormsAStem = 10;
    constexpr std::uint64_t kStride = 2'654'435'761;  // A prime, so each key has its turn.
    const auto key = static_cast<std::uint64_t>(static_cast<__uint128_t>(index) * kStride % count_);
    const std::uint64_t stem = scrambled(key / kFormsAStem);
    text.append(word(stem), 0, 4 + (stem % 3))
        .append(word(scrambled(stem)), 0, 3 + ((stem >> 8U) % 4));
    const std::string& donor =
        word(scrambled((((stem >> 16U) % 200) * kFormsAStem) + (key % kFormsAStem)));
    text.append(donor, donor.size() - 3, 2).push_back(static_cast<char>('a' + (key % kFormsAStem)));
  }

 private:
  const std::string& word(std::uint64_t number) const {
    return words_[(number >> 24U) % words_.size()];
  }

  std::uint64_t count_;
  std::vector<std::string> words_;
};

void print_keys(std::uint64_t count, const auto& append) {
  std::string text;
  for (std::uint64_t index = 0; index < count; ++index) {
    append(index, text);
    text += '\n';
    if (text.size() < 1 << 16 && index + 1 != count) continue;
    std::cout << text;
    text.clear();
  }
}

}  // namespace

int main(int argc, char** argv) try {
  const std::string_view kind = argc > 2 ? argv[1] : "";
  if (kind == "words" && argc == 4) {
    const WordLikeKeys keys(std::stoull(argv[2]), argv[3]);
    print_keys(std::stoull(argv[2]),
               [&](std::uint64_t index, std::string& text) { keys.append(index, text); });
  } else if (kind == "letters") {
    // They share little, so their automaton is large.
    print_keys(std::stoull(argv[2]), [](std::uint64_t index, std::string& text) {
      for (std::uint64_t rest = scrambled(index), left = 10; left != 0; --left, rest /= 26)
        text += static_cast<char>('a' + (rest % 26));
    });
  } else {
    throw std::runtime_error("run this through `scripts/bench --scale`");
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
