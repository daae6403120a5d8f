#pragma once

#include "compiler/hunspell/form_builder.h"

namespace minlex::hunspell {

struct SimpleForms {
  Node words;  // Every form that is accepted as it is spelt, except compounds. The values are 0.
  Node marks;  // The spellings that have traits, with those as their values.
};

// With `links`, the words are a linked node (see links.h), which COMPLEXPREFIXES does not allow.
SimpleForms build_simple_forms(const FormBuilder& builder, bool links);

}  // namespace minlex::hunspell
