#pragma once

#include "compiler/hunspell/affix_file.h"
#include "compiler/hunspell/selection.h"

namespace minlex::hunspell {

// Builds automata of a dictionary's forms.
struct FormBuilder {
  // Maps each form of the selection to the class of its first derivation. The forms are as the
  // rules make them. Pass the result of any further operations through finished().
  Node build(const Selection& selection) const;
  // The same, but only for the forms that are in `wanted`. With COMPLEXPREFIXES, both those and the
  // result are reversed.
  Node build_among(const Selection& selection, Node wanted) const;
  // Returns the forms in NFC, and in the spelling that people use.
  Node finished(Node forms) const;

  const Description& description;
  const Paradigms& paradigms;
  Store& store;
};

}  // namespace minlex::hunspell
