#include "compiler/hunspell/import.h"

#include <filesystem>

#include "compiler/hunspell/compound_automaton.h"
#include "compiler/hunspell/simple_forms.h"

namespace minlex::hunspell {

std::optional<std::string> affix_file_of(const std::string& path) {
  std::filesystem::path stem = path;
  if (stem.extension() == ".gz") stem.replace_extension();
  if (stem.extension() != ".dic" && stem.extension() != ".DIC") return std::nullopt;
  for (const char* ending : {".aff", ".AFF", ".aff.gz"}) {
    std::string aff = std::filesystem::path(stem).replace_extension(ending);
    if (std::error_code ignored; std::filesystem::exists(aff, ignored)) return aff;
  }
  return std::nullopt;
}

Import import_dictionary(const std::string& dic, const std::string& aff,
                         const CompileOptions& options, const Workspace& workspace) {
  SourceFile aff_file(aff, options.on_warning);
  const std::string encoding =
      options.input.encoding.empty() ? aff_file.declared_encoding() : options.input.encoding;
  aff_file.set_encoding(encoding);
  AffixFile affixes = read_affix_file(aff_file);
  SourceFile dic_file(dic, options.on_warning);
  dic_file.set_encoding(encoding);
  const std::vector<Stem> stems = read_stems(dic_file, affixes);

  const auto budget = [&] {
    return MemoryBudget(workspace.memory,
                        printable(dic) + ": its affixes make too many word forms");
  };
  MemoryBudget memory = budget();
  Expansion expansion{affixes, stems, memory, options, workspace};
  const SimpleForms simple = expand_simple_forms(expansion);
  memory = budget();
  const std::optional<Dawg> compounds = build_compound_automaton(expansion);
  Extras extras;
  extras.set_section(format::kRulesSection, serialize(affixes.rules));
  extras.set_section(format::kMarksSection, serialize_marks(simple.marks));
  if (compounds) extras.set_section(format::kCompoundsSection, compounds->serialize());
  return {simple.words, std::move(extras)};
}

}  // namespace minlex::hunspell
