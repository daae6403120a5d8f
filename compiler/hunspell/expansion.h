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

// What the steps of one import share.
struct Expansion {
  // Gives the forms in NFC, and charges for each: that bounds the time as well as the memory.
  void expand(const Stem& stem, const auto& use) {
    expander.expand(stem, [&](Derivation derivation) {
      constexpr std::uint64_t kCopies = 4;  // Among its stem's forms, and while sorted.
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
