#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "compiler/input/internal/text_file.h"
#include "minlex/compile.h"

namespace minlex::hunspell {

// The remedy for a file that is not text.
inline constexpr const char* kNotText = "a Hunspell dictionary is an .aff and a .dic file of text";

// An .aff or a .dic file. Its flags may be bytes that are not valid in its encoding, so it is
// decoded field by field and not as a whole.
class SourceFile {
 public:
  SourceFile(TextFile file, const WarningCallback& on_warning)
      : file_(std::move(file)), on_warning_(on_warning) {}

  // Returns the encoding that the file's SET line names, or the empty string.
  std::string declared_encoding() const;
  // Accepts Hunspell's name for an encoding or a common one, and throws if it is unknown. The empty
  // name means Latin-1. A file that has evidently been saved again as UTF-8 is read as UTF-8.
  void set_encoding(const std::string& name);
  // If the file is set to UTF-8 but is not, warns and reads it as Latin-1, which is Hunspell's
  // default. Dictionaries that add to another are published so.
  void fall_back_to_latin1();
  bool is_declared_utf8() const noexcept { return is_declared_utf8_; }

  // Calls `on_line` for each line. The file's name and the line number are added to any kBadInput
  // or kLimit error that it throws. A line that is not valid in the encoding is passed over with a
  // warning, unless there are over `most_undecoded` for each valid line that is not ASCII. Then the
  // encoding is refused.
  void for_each_line(const std::function<void(std::string_view line)>& on_line,
                     double most_undecoded);
  // Decodes a field to UTF-8. It may be called only from within for_each_line().
  std::string text(std::string_view field) const;
  // Like text(), but returns a view of `field` if that is UTF-8 already, and otherwise of
  // `scratch`.
  std::string_view text(std::string_view field, std::string& scratch) const;
  // Reports a warning about the line that is being read. After a few dozen it says that there are
  // more, and reports no others.
  void warn(std::string_view message) const;
  // Warns that the line is left out.
  void pass_over(std::string_view fault, std::string_view remedy) const;

 private:
  TextFile file_;
  const WarningCallback& on_warning_;
  std::uint64_t line_ = 0;
  mutable unsigned warnings_ = 0;
  std::string encoding_;
  bool is_declared_utf8_ = false;
  bool is_all_utf8_ = false;  // Whether the file is read as UTF-8, and is valid throughout.
  // Each byte's character, in UTF-8. Empty if the file is UTF-8.
  std::vector<std::string> characters_;
};

// Throws kBadInput. SourceFile::for_each_line() adds the file and the line.
[[noreturn]] void refuse_line(const std::string& fault);

}  // namespace minlex::hunspell
