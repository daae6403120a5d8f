#pragma once

#include "compiler/hunspell/affix_file.h"
#include "compiler/hunspell/selection.h"

namespace minlex::hunspell {

// Builds automata of a dictionary's forms.
class FormBuilder {
 public:
  // The arguments must outlive this object.
  FormBuilder(const Description& description, const Paradigms& paradigms, Store& store,
              const automata::Limits& limits);

  const Description& description() const noexcept { return description_; }
  Store& store() const noexcept { return store_; }

  // Maps each form of the selection to the class of its first derivation. The forms are as the
  // rules make them. Pass the result of any further operations through finished().
  Node build(const Selection& selection) const;
  // Returns the forms in NFC, and in the spelling that people use.
  Node finished(Node forms) const;

 private:
  const Description& description_;
  const Paradigms& paradigms_;
  Store& store_;
  const automata::Limits& limits_;
  bool needs_normalizing_;
};

}  // namespace minlex::hunspell
