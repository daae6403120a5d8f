#include "bench/runtime/spelling/peers.h"

#include <unicode/unistr.h>

#include <stdexcept>

namespace minlex::bench {

HunspellPeer::HunspellPeer(const std::string& stem)
    : hunspell_((stem + ".aff").c_str(), (stem + ".dic").c_str()),
      encoding_(hunspell_.get_dict_encoding()) {}

std::string HunspellPeer::encoded(const std::string& utf8) const {
  const icu::UnicodeString text = icu::UnicodeString::fromUTF8(utf8);
  std::string bytes(utf8.size() + 1, '\0');
  bytes.resize(text.extract(0, text.length(), bytes.data(),
                            static_cast<std::uint32_t>(bytes.size()), encoding_.c_str()));
  return decoded(bytes) == utf8 ? bytes : "";
}

std::string HunspellPeer::decoded(const std::string& text) const {
  std::string utf8;
  icu::UnicodeString(text.c_str(), encoding_.c_str()).toUTF8String(utf8);
  return utf8;
}

AspellPeer::AspellPeer(const std::string& language) {
  AspellConfig* config = new_aspell_config();
  aspell_config_replace(config, "lang", language.c_str());
  aspell_config_replace(config, "encoding", "utf-8");
  AspellCanHaveError* made = new_aspell_speller(config);
  delete_aspell_config(config);
  if (aspell_error_number(made) != 0) throw std::runtime_error(aspell_error_message(made));
  speller_.reset(to_aspell_speller(made));
}

bool AspellPeer::accepts(const std::string& word) const {
  return aspell_speller_check(speller_.get(), word.c_str(), -1) == 1;
}

Words AspellPeer::suggest(const std::string& word) const {
  AspellStringEnumeration* found =
      aspell_word_list_elements(aspell_speller_suggest(speller_.get(), word.c_str(), -1));
  Words words;
  while (const char* next = aspell_string_enumeration_next(found)) words.emplace_back(next);
  delete_aspell_string_enumeration(found);
  return words;
}

}  // namespace minlex::bench
