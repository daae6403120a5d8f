#pragma once

#include <memory>

#include "compiler/hunspell/affix_file.h"
#include "compiler/support/workspace.h"
#include "compiler/tables/extras.h"
#include "minlex/compile.h"
#include "minlex/dawg.h"

namespace minlex::hunspell {

// When the words are left as linked stems and endings, in place of their minimal automaton.
enum class Linking : std::uint8_t { kNever, kIfTooLarge, kAlways };

// What to make of a description.
struct ImportOptions {
  bool forms = true;     // The words and their marks.
  bool sections = true;  // The other spelling sections, such as the compounds and the stems.
  bool analyses = false;
  Linking linking = Linking::kNever;
  ProgressCallback on_progress;
};

// Compiles a Hunspell dictionary. Its simple forms become a plain set of words, so that no affix is
// stripped at lookup time. Compounds become a second automaton, and the remaining directives are
// stored as rules. The stems and the affixes are stored too, to say how a word is made.
//
// The constructor builds the words. If threads and memory allow, the compounds and the stems are
// built meanwhile, and while the caller writes the words. Both functions throw kLimit if the
// automata exceed the workspace.
class Import {
 public:
  Import(Description description, const ImportOptions& options, const Workspace& workspace);
  Import(const Import&) = delete;
  Import& operator=(const Import&) = delete;
  ~Import();

  const Dawg& words() const noexcept { return words_; }
  // Whether words() are the paths of a linked file: see runtime/internal/links.h.
  bool is_linked() const noexcept;
  // Waits for the spelling sections and returns them. Call it once.
  Extras finish();

 private:
  class Tasks;

  std::unique_ptr<Tasks> tasks_;
  Dawg words_;
};

}  // namespace minlex::hunspell
