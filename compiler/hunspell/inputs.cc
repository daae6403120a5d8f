#include "compiler/hunspell/inputs.h"

#include <algorithm>
#include <filesystem>
#include <optional>

#include "compiler/hunspell/memory_use.h"
#include "compiler/hunspell/normal_form.h"
#include "compiler/hunspell/package.h"
#include "compiler/hunspell/rule_lines.h"
#include "compiler/hunspell/stems.h"
#include "compiler/hunspell/stored_description.h"
#include "compiler/input/internal/lines.h"
#include "minlex/unicode.h"

namespace minlex::hunspell {
namespace {

std::filesystem::path without_gz(std::filesystem::path path) {
  return path.extension() == ".gz" ? path.replace_extension() : path;
}

bool is_named_dic(const std::string& path) {
  const std::filesystem::path extension = without_gz(path).extension();
  return extension == ".dic" || extension == ".DIC";
}

// If `path` names a .dic file with an .aff file beside it, returns the path of the .aff file.
std::optional<std::string> affix_file_of(const std::string& path) {
  if (!is_named_dic(path)) return std::nullopt;
  for (const char* ending : {".aff", ".AFF", ".aff.gz"}) {
    std::string aff = without_gz(path).replace_extension(ending);
    if (std::error_code ignored; std::filesystem::exists(aff, ignored)) return aff;
  }
  return std::nullopt;
}

// Word and LibreOffice name their plain lists .dic too, but those do not start with a count.
bool is_supplement(const std::string& path) {
  if (without_gz(path).extension() == ".dic_delta") return true;
  if (std::error_code ignored;
      !is_named_dic(path) || !std::filesystem::is_regular_file(path, ignored))
    return false;
  const TextFile file = read_text_file(path, "", kNotText);
  std::string_view rest = file.text;
  while (!rest.empty()) {
    std::string_view line = take_line(rest);
    const bool is_header = trim(line).empty() || line.find_first_of("\t#/") == 0;
    if (is_digits(take_field(line))) return true;
    if (!is_header) break;
  }
  return false;
}

class DescriptionReader {
 public:
  DescriptionReader(const CompileOptions& options, const Workspace& workspace,
                    Description& description)
      : options_(options),
        workspace_(workspace),
        description_(description),
        notation_{.flags = FlagSyntax(description.affixes), .keeps_fields = options.analyses} {}

  void read_pair(const Inputs::Pair& pair) {
    if (!pair.aff.empty()) {
      read_affixes(read_text_file(pair.aff, "", kNotText));
      return read_dic(read_text_file(pair.path, "", kNotText), false);
    }
    PackagedFiles files = read_package(pair.path, options_.language, workspace_.memory / 2);
    if (options_.on_note) options_.on_note("read " + printable(files.dic.name));
    read_affixes(std::move(files.aff));
    read_dic(std::move(files.dic), false);
  }

  void read_dic(TextFile text, bool is_supplement) {
    require_room_to_read(text, description_, workspace_);
    // A few stand-ins are added later.
    const auto lines = static_cast<std::size_t>(std::ranges::count(text.text, '\n'));
    description_.stems.reserve(description_.stems.size() + lines + (lines / 16));
    SourceFile file(std::move(text), options_.on_warning);
    file.set_encoding(encoding_);
    if (is_supplement && options_.input.encoding.empty()) file.fall_back_to_latin1();
    read_stems(file, notation_, description_);
  }

 private:
  void read_affixes(TextFile text) {
    require_room_to_read(text, description_, workspace_);
    SourceFile file(std::move(text), options_.on_warning);
    encoding_ =
        options_.input.encoding.empty() ? file.declared_encoding() : options_.input.encoding;
    file.set_encoding(encoding_);
    read_affix_file(file, description_, notation_);
  }

  const CompileOptions& options_;
  const Workspace& workspace_;
  Description& description_;
  Notation notation_;
  std::string encoding_;
};

}  // namespace

Inputs::Inputs(const std::vector<std::string>& paths, const InputOptions& options) {
  for (const std::string& path : paths) {
    const auto aff = is_package(path) ? std::optional<std::string>("") : affix_file_of(path);
    if (!aff || options.raw || options.as_words) {
      lists.push_back(path);
    } else if (std::ranges::count(dictionaries, path, &Pair::path) == 0) {
      dictionaries.push_back({path, *aff});
    }
  }
  if (dictionaries.empty()) return;
  std::erase_if(lists, [&](const std::string& path) {
    // An .aff file may be among the inputs too, as in `minlex compile en_US.*`.
    if (std::ranges::count(dictionaries, path, &Pair::aff) != 0) return true;
    if (!is_supplement(path)) return false;
    supplements.push_back(path);
    return true;
  });
}

std::vector<std::string> Inputs::all_files() const {
  std::vector<std::string> files = lists;
  files.insert(files.end(), supplements.begin(), supplements.end());
  for (const Pair& pair : dictionaries) {
    files.push_back(pair.path);
    if (!pair.aff.empty()) files.push_back(pair.aff);
  }
  return files;
}

Description read_description(const Inputs& inputs, const CompileOptions& options,
                             const Workspace& workspace) {
  if (options.on_progress) options.on_progress("reading", 0, 0);
  Description all{{.flag_sets = FlagSets(job_resource()), .texts = TextPool(job_resource())}};
  DescriptionReader reader(options, workspace, all);
  reader.read_pair(inputs.dictionaries.front());
  for (const std::string& path : inputs.supplements)
    reader.read_dic(read_text_file(path, "", kNotText), true);
  settle_normal_form(all);
  respell_rules(all.rules);
  for (const Inputs::Pair& pair : std::span(inputs.dictionaries).subspan(1)) {
    Description other;
    DescriptionReader(options, workspace, other).read_pair(pair);
    settle_normal_form(other);
    respell_rules(other.rules);
    if (const std::string line = first_conflict(all, other); !line.empty()) {
      throw Error(
          ErrorCode::kUnsupported,
          printable(inputs.dictionaries.front().path) + " and " + printable(pair.path) +
              " are both Hunspell dictionaries, whose rules cannot be merged, as only one has " +
              quote(line) + "; compile them apart");
    }
    add_description(all, other);
  }
  return all;
}

}  // namespace minlex::hunspell
