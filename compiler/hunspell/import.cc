#include "compiler/hunspell/import.h"

#include <filesystem>

#include "compiler/hunspell/compound_automaton.h"
#include "compiler/hunspell/simple_forms.h"
#include "compiler/hunspell/stems.h"

namespace minlex::hunspell {

constexpr const char* kNotText = "a Hunspell dictionary is an .aff and a .dic file of text";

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
  SourceFile aff_file(read_text_file(aff, "", kNotText), options.on_warning);
  const std::string encoding =
      options.input.encoding.empty() ? aff_file.declared_encoding() : options.input.encoding;
  aff_file.set_encoding(encoding);
  Description description;
  Notation notation{FlagSyntax(description.affixes)};
  read_affix_file(aff_file, description, notation);
  SourceFile dic_file(read_text_file(dic, "", kNotText), options.on_warning);
  dic_file.set_encoding(encoding);
  read_stems(dic_file, notation, description);
  complete_stems(description);
  const Paradigms paradigms(description.affixes, description.stems);
  Store store(merge_values, [&](std::uint64_t bytes) { workspace.require(bytes, 0); });
  const FormBuilder builder(description, paradigms, store, options.limits);
  const SimpleForms simple = build_simple_forms(builder);
  const Dawg words = to_dawg(store, simple.words);
  const Dawg marks = to_dawg(store, store.extend(simple.marks, [&](Value traits) {
    return store.prepend(std::string{'\xFF', static_cast<char>(traits)}, store.make(0));
  }));
  Extras extras;
  if (marks.word_count() != 0) extras.set_section(format::kMarksSection, marks.serialize());
  Compounds compounds = build_compounds(builder);
  description.rules.part_classes = compounds.classes;
  const Dawg minimal = Dawg::from_automaton(compounds.automaton);
  if (minimal.word_count() != 0) extras.set_section(format::kCompoundsSection, minimal.serialize());
  extras.set_section(format::kRulesSection, serialize(description.rules));
  return {words, std::move(extras)};
}

}  // namespace minlex::hunspell
