#include "compiler/hunspell/source_file.h"

#include <fmt/format.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "base/internal/utf8.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/input/internal/lines.h"
#include "minlex/text.h"

namespace minlex::hunspell {
namespace {

constexpr unsigned kMostWarnings = 50;

// Thrown by text(), and caught by for_each_line().
struct NotInEncoding : std::runtime_error {
  using std::runtime_error::runtime_error;
};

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

// Of the lines that are not ASCII, how many are UTF-8 and how many are not.
struct LineCounts {
  std::size_t valid = 0;
  std::size_t invalid = 0;
  std::uint64_t first_invalid = 0;
};

LineCounts count_lines(std::string_view text) {
  LineCounts lines;
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    if (ascii_prefix_size(line) == line.size()) continue;
    if (is_valid_utf8(line)) {
      ++lines.valid;
    } else if (lines.invalid++ == 0) {
      lines.first_invalid = number;
    }
  }
  return lines;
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
  is_all_utf8_ = is_declared_utf8_ && is_valid_utf8(file_.text);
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

void SourceFile::fall_back_to_latin1() {
  if (!characters_.empty() || is_all_utf8_) return;
  const LineCounts lines = count_lines(file_.text);
  if (lines.invalid == 0 || lines.valid > lines.invalid) return;
  line_ = lines.first_invalid;
  warn(
      "this is not UTF-8 as the .aff file is, so the file is read as ISO-8859-1; if that is wrong, "
      "convert it to UTF-8");
  encoding_ = common_name("");
  characters_ = characters_of(encoding_);
}

void SourceFile::for_each_line(const std::function<void(std::string_view line)>& on_line,
                               double most_undecoded) {
  std::vector<std::pair<std::uint64_t, std::string>> undecoded;
  constexpr std::size_t kMostUndecoded = 1000;
  line_ = 1;
  for (std::string_view rest = file_.text; !rest.empty(); ++line_) {
    try {
      on_line(take_line(rest));
    } catch (const NotInEncoding& line) {
      undecoded.emplace_back(line_, line.what());
      if (undecoded.size() > kMostUndecoded) break;
    } catch (const Error& error) {
      if (error.code() != ErrorCode::kBadInput && error.code() != ErrorCode::kLimit) throw;
      throw_at_line(file_.name, line_, error.message(), error.code());
    }
  }
  if (undecoded.empty()) return;
  const LineCounts lines = count_lines(file_.text);
  const double valid =
      static_cast<double>(lines.valid + lines.invalid) -
      static_cast<double>(std::max(undecoded.size(), characters_.empty() ? lines.invalid : 0));
  if (undecoded.size() > kMostUndecoded ||
      static_cast<double>(undecoded.size()) > most_undecoded * valid) {
    throw_at_line(file_.name, undecoded[0].first,
                  {undecoded[0].second, "; correct SET in the .aff file",
                   ", or name the encoding with ", RemedySetting::kEncoding});
  }
  for (const auto& [number, fault] : undecoded) {
    line_ = number;
    pass_over(fault, "correct it");
  }
}

std::string SourceFile::text(std::string_view field) const {
  std::string scratch;
  return std::string(text(field, scratch));
}

std::string_view SourceFile::text(std::string_view field, std::string& scratch) const {
  if (is_all_utf8_ || ascii_prefix_size(field) == field.size() ||
      (characters_.empty() && is_valid_utf8(field)))
    return field;
  scratch.clear();
  for (const char byte : field) {
    if (characters_.empty() || characters_[static_cast<std::uint8_t>(byte)].empty()) {
      throw NotInEncoding(quote(field) + " is not valid " + printable(encoding_));
    }
    scratch += characters_[static_cast<std::uint8_t>(byte)];
  }
  return scratch;
}

void SourceFile::warn(std::string_view message) const {
  if (!on_warning_ || ++warnings_ > kMostWarnings + 1) return;
  if (warnings_ > kMostWarnings) message = "this line and perhaps later ones have faults too";
  on_warning_(fmt::format("{}:{}: {}", printable(file_.name), line_, message));
}

void SourceFile::pass_over(std::string_view fault, std::string_view remedy) const {
  warn(fmt::format("{}, so the line is passed over; {}", fault, remedy));
}

void refuse_line(const std::string& fault) { throw Error(ErrorCode::kBadInput, fault); }

}  // namespace minlex::hunspell
