#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/input/internal/text_file.h"
#include "minlex/compile.h"

namespace minlex::hunspell {

// An .aff or a .dic file. Its flags may be bytes that are no text, so it is decoded field by field.
class SourceFile {
 public:
  SourceFile(const std::string& path, const WarningCallback& on_warning);

  // What its SET line names, or nothing.
  std::string declared_encoding() const;
  // By Hunspell's name for it or a common one. Empty means Latin-1. A file that was plainly saved
  // again as UTF-8 is read as that.
  void set_encoding(const std::string& name);
  bool is_declared_utf8() const noexcept { return is_declared_utf8_; }

  // The kBadInput and kLimit errors that `on_line` throws get the file's name and the line.
  void for_each_line(const std::function<void(std::string_view line)>& on_line);
  // As UTF-8.
  std::string text(std::string_view field) const;
  // About the line that is being read.
  void warn(std::string_view message) const;

 private:
  TextFile file_;
  const WarningCallback& on_warning_;
  std::uint64_t line_ = 0;
  std::string encoding_;
  bool is_declared_utf8_ = false;
  std::vector<std::string> characters_;  // By byte. Empty for UTF-8.
};

[[noreturn]] void refuse_line(const std::string& fault);

}  // namespace minlex::hunspell
