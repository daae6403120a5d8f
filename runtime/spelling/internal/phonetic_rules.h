#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Phonetic keys, by the rules of Aspell's phonetic tables and Hunspell's PHONE. Words that sound
// alike have the same key.
namespace minlex::spelling {

struct PhoneticRule {
  std::u32string letters;
  std::u32string then_one_of;  // If it is not empty, one of these must follow the letters.
  std::u32string sound;
  std::size_t kept = 0;  // How many of the last letters are only looked at.
  int priority = 5;
  bool rescans = false;  // The sound replaces the letters, and is read again.
  bool at_start = false;
  bool restarts = false;  // What follows counts as the start of a word.
  bool at_end = false;

  std::size_t size() const noexcept { return letters.size() + (then_one_of.empty() ? 0 : 1); }
};

// Returns nullopt if `pattern` is malformed. A `sound` of "_" is silence.
std::optional<PhoneticRule> read_phonetic_rule(std::string_view pattern, std::string_view sound);

class PhoneticRules {
 public:
  // A word that is read a letter at a time. Letters wait until it is certain which rule applies.
  struct Reading {
    std::u32string waiting;
    std::u32string key;
    bool is_at_start = true;
    bool is_rescanning = false;

    auto operator<=>(const Reading&) const = default;
  };

  // For one first letter, the earlier rule goes first.
  void add(PhoneticRule rule);
  // Returns the letters that the rules name, sorted.
  std::u32string letters() const;

  // `next` is a capital. One that no rule starts with is silent. A sound is not repeated in the
  // key.
  void read(Reading& reading, char32_t next) const;
  void finish(Reading& reading) const { advance(reading, true); }

 private:
  enum class Match : std::uint8_t { kNo, kYes, kUndecided };

  // The first letter must be the rule's.
  static Match match(const PhoneticRule& rule, std::u32string_view letters, bool is_at_start,
                     bool is_whole);
  Match gives_way(const PhoneticRule& rule, std::u32string_view letters, bool is_whole) const;
  void advance(Reading& reading, bool is_whole) const;
  const std::vector<PhoneticRule>& rules_for(char32_t first) const;

  std::map<char32_t, std::vector<PhoneticRule>> rules_;  // By their first letters.
};

}  // namespace minlex::spelling
