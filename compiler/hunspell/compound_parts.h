#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "compiler/hunspell/expansion.h"
#include "minlex/automata/automaton.h"

namespace minlex::hunspell {

// The forms that may stand at one place in a compound, each with the number of its
// spelling::PartClass.
class PartSet {
 public:
  void add(std::string_view form, std::uint64_t order, std::uint32_t class_number) {
    parts_.push_back({std::string(form), order, class_number, parts_.size()});
  }

  // Returns an automaton that accepts each form followed by kEndOfSpelling and its class in two
  // bytes, and empties the set. A form that was added several times gets the class with the least
  // `order`.
  automata::Dfa to_automaton();

 private:
  struct Entry {
    std::string form;
    std::uint64_t order;
    std::uint32_t class_number;
    std::size_t place;  // Its position among the entries added, which breaks ties.
  };

  std::vector<Entry> parts_;
};

struct CompoundParts {
  // The parts that COMPOUNDFLAG, COMPOUNDBEGIN, COMPOUNDMIDDLE and COMPOUNDEND allow.
  PartSet first;
  PartSet middle;
  PartSet last;
  // The parts for each flag of a COMPOUNDRULE. Only the last part may have affixes.
  std::map<Flag, PartSet> inner_by_flag;
  std::map<Flag, PartSet> last_by_flag;
};

// Finds the forms that may be parts of compounds, and adds their classes to the spelling rules.
CompoundParts find_compound_parts(Expansion& expansion);

}  // namespace minlex::hunspell
