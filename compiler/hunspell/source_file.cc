#include "compiler/hunspell/source_file.h"

#include <fmt/format.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>

#include "base/internal/utf8.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/input/internal/lines.h"
#include "minlex/text.h"

namespace minlex::hunspell {
namespace {

std::string common_name(const std::string& name) {
  if (name.empty()) return "ISO-8859-1";
  const auto is = [&](const char* other) { return ucnv_compareNames(name.c_str(), other) == 0; };
  if (is("microsoft-cp1251")) return "CP1251";
  if (is("TIS620-2533")) return "TIS-620";
  if (is("ISCII-DEVANAGARI")) return "x-iscii-de";
  return is("UTF-8") ? "UTF-8" : name;
}

// Returns the character of each byte in UTF-8, with the empty string for a byte that has none.
// Returns an empty vector if the encoding is unknown.
std::vector<std::string> characters_of(const std::string& encoding) {
  std::vector<std::string> characters;
  for (int value = 0; value < 256; ++value) {
    const auto byte = static_cast<char>(value);
    std::array<char, 16> text{};
    UErrorCode status = U_ZERO_ERROR;
    const int size =
        ucnv_convert("UTF-8", encoding.c_str(), text.data(), text.size(), &byte, 1, &status);
    if (status == U_FILE_ACCESS_ERROR || status == U_ILLEGAL_ARGUMENT_ERROR) return {};
    characters.emplace_back(text.data(), status > U_ZERO_ERROR ? 0 : size);
    if (characters.back() == "\uFFFD") characters.back().clear();
    // Some of ICU's tables permute ASCII's control characters.
    if (value < 0x80) characters.back() = byte;
  }
  return characters;
}

}  // namespace

std::string SourceFile::declared_encoding() const {
  for (std::string_view rest = file_.text; !rest.empty();) {
    std::string_view line = take_line(rest);
    if (take_field(line) == "SET") return std::string(take_field(line));
  }
  return {};
}

void SourceFile::set_encoding(const std::string& name) {
  encoding_ = common_name(name);
  is_declared_utf8_ = encoding_ == "UTF-8";
  if (is_declared_utf8_) return;
  characters_ = characters_of(encoding_);
  if (characters_.empty()) {
    const std::string_view before = std::string_view(file_.text).substr(0, file_.text.find(name));
    throw_at_line(
        file_.name, before.size() == file_.text.size() ? 1 : 1 + std::ranges::count(before, '\n'),
        {"unknown encoding " + quote(name), "; name one such as UTF-8 or ISO8859-2 after SET",
         ", or with ", RemedySetting::kEncoding});
  }
  if (name.empty() ? is_valid_utf8(file_.text) : is_really_utf8(file_.text + '\n', encoding_)) {
    characters_.clear();
  }
}

void SourceFile::for_each_line(const std::function<void(std::string_view line)>& on_line) {
  line_ = 1;
  try {
    for (std::string_view rest = file_.text; !rest.empty(); ++line_) on_line(take_line(rest));
  } catch (const Error& error) {
    if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
    throw_at_line(file_.name, line_, error.message(), error.code());
  }
}

std::string SourceFile::text(std::string_view field) const {
  std::string scratch;
  return std::string(text(field, scratch));
}

std::string_view SourceFile::text(std::string_view field, std::string& scratch) const {
  if (ascii_prefix_size(field) == field.size() || (characters_.empty() && is_valid_utf8(field)))
    return field;
  scratch.clear();
  for (const char byte : field) {
    if (characters_.empty() || characters_[static_cast<std::uint8_t>(byte)].empty()) {
      throw Error(ErrorCode::kBadInput, {quote(field) + " is not valid " + printable(encoding_),
                                         "; correct SET in the .aff file",
                                         ", or name the encoding with ", RemedySetting::kEncoding});
    }
    scratch += characters_[static_cast<std::uint8_t>(byte)];
  }
  return scratch;
}

void SourceFile::warn(std::string_view message) const {
  constexpr unsigned kMostWarnings = 50;
  if (!on_warning_ || ++warnings_ > kMostWarnings + 1) return;
  if (warnings_ > kMostWarnings) message = "this line and perhaps later ones have faults too";
  on_warning_(fmt::format("{}:{}: {}", printable(file_.name), line_, message));
}

void SourceFile::pass_over(std::string_view fault, std::string_view remedy) const {
  warn(fmt::format("{}, so the line is passed over; {}", fault, remedy));
}

void refuse_line(const std::string& fault) { throw Error(ErrorCode::kBadInput, fault); }

}  // namespace minlex::hunspell
