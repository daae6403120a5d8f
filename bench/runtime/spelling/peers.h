#pragma once

#include <aspell.h>

#include <fstream>
#include <hunspell.hxx>
#include <memory>
#include <string>

#include "bench/runtime/spelling/trials.h"

namespace minlex::bench {

inline Words lines_of(const std::string& path) {
  Words lines;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

// Takes words in the dictionary's own encoding, so that converting them is not timed.
class HunspellPeer {
 public:
  explicit HunspellPeer(const std::string& stem);

  // Empty if the encoding lacks one of its characters.
  std::string encoded(const std::string& utf8) const;
  std::string decoded(const std::string& text) const;

  bool accepts(const std::string& word) { return hunspell_.spell(word); }
  Words suggest(const std::string& word) { return hunspell_.suggest(word); }

 private:
  Hunspell hunspell_;
  std::string encoding_;
};

// In its default mode.
class AspellPeer {
 public:
  explicit AspellPeer(const std::string& language = "en_US");

  bool accepts(const std::string& word) const;
  Words suggest(const std::string& word) const;

 private:
  std::unique_ptr<AspellSpeller, void (*)(AspellSpeller*)> speller_{nullptr, delete_aspell_speller};
};

}  // namespace minlex::bench
