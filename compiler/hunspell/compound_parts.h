#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "compiler/hunspell/expansion.h"
#include "minlex/automata/automaton.h"

namespace minlex::hunspell {

// The forms that may stand at one place of a compound, each with its class.
class PartSet {
 public:
  void add(std::string_view form, std::uint64_t order, std::uint32_t class_number) {
    parts_.push_back({std::string(form), order, class_number, parts_.size()});
  }

  // Reads a form, kEndOfSpelling and two bytes of class. Of a form's classes, that of the least
  // order counts.
  automata::Dfa to_automaton();

 private:
  struct Entry {
    std::string form;
    std::uint64_t order;
    std::uint32_t class_number;
    std::size_t place;  // Among those added.
  };

  std::vector<Entry> parts_;
};

struct CompoundParts {
  // By COMPOUNDFLAG and its kin.
  PartSet first;
  PartSet middle;
  PartSet last;
  // By COMPOUNDRULE. Only the last part may have affixes.
  std::map<Flag, PartSet> inner_by_flag;
  std::map<Flag, PartSet> last_by_flag;
};

// Also fills in the rules' classes of parts.
CompoundParts find_compound_parts(Expansion& expansion);

}  // namespace minlex::hunspell
