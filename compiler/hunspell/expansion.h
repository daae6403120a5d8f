#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/internal/plain_text.h"
#include "compiler/hunspell/expander.h"
#include "compiler/support/memory_budget.h"
#include "compiler/support/workspace.h"
#include "minlex/text.h"

namespace minlex::hunspell {

// The state that the steps of one import share.
struct Expansion {
  // Calls `use` for each derivation of `stem`, with the form in NFC. Each form is charged to the
  // memory budget, which so bounds the time as well.
  void expand(const Stem& stem, const auto& use) {
    expander.expand(stem, [&](Derivation derivation) {
      // A form is held among its stem's forms, and while it is sorted.
      constexpr std::uint64_t kCopies = 4;
      memory.charge(kCopies * (derivation.form.size() + 1));
      if (may_need_normalizing(derivation.form)) derivation.form = to_nfc(derivation.form, scratch);
      use(derivation);
    });
  }

  AffixFile& affixes;
  const std::vector<Stem>& stems;
  MemoryBudget& memory;
  const CompileOptions& options;
  const Workspace& workspace;
  Expander expander{affixes};
  std::string scratch;
};

}  // namespace minlex::hunspell
