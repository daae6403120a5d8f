#include "compiler/dawg/read_states.h"

#include "compiler/dawg/layout_copier.h"
#include "runtime/internal/links.h"
#include "runtime/internal/visit_layout.h"

namespace minlex {

detail::StateTable read_states(const Dictionary& dictionary) {
  refuse_linked(dictionary, "changed");
  if (dictionary.size() == kUncountable) {
    throw Error(ErrorCode::kUnsupported,
                "a builder cannot start from uncountably many words; use update()");
  }
  dictionary.verify();
  detail::OrderedConstruction construction;
  if (dictionary.size() != 0) {
    visit_layout(dictionary, [&](const auto& layout) {
      LayoutCopier(layout, construction).copy(layout.root());
    });
  }
  return construction.take_states();
}

}  // namespace minlex
