#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// Recognizes the headers and marks that Microsoft Word, LibreOffice, Aspell and Chrome add to the
// words of a personal dictionary.
namespace minlex {

// Tells a file's header lines from its words.
class HeaderScanner {
 public:
  // With `skips_blank_lines`, blank lines at the start count as header lines, and a real header may
  // follow them.
  explicit HeaderScanner(bool skips_blank_lines) : skips_blank_lines_(skips_blank_lines) {}

  // Call this with each line from the first on, until it returns false. Throws StreamFault if the
  // header is malformed, or says that the entries are not correct words.
  bool is_header(std::string_view line);

  bool is_done() const noexcept { return stage_ == Stage::kWords; }
  bool has_header() const noexcept { return has_header_; }
  // Whether the header is LibreOffice's, in which case the words may carry hyphenation marks.
  bool is_libreoffice() const noexcept { return is_libreoffice_; }

 private:
  enum class Stage : std::uint8_t { kFirstLine, kLibreOfficeFields, kWords };
  Stage stage_ = Stage::kFirstLine;
  bool skips_blank_lines_;
  bool has_header_ = false;
  bool is_libreoffice_ = false;
};

// Returns the word of a LibreOffice entry: "hy=phen", "Schif[f]=fahrt" and "crowdfund==fund" become
// "hyphen", "Schiffahrt" and "crowdfund". A comment gives the empty string.
std::string libreoffice_word(std::string_view entry);

inline bool is_chrome_checksum(std::string_view line) {
  constexpr std::string_view kStart = "checksum_v1 = ";
  constexpr std::size_t kMd5Digits = 32;
  return line.size() == kStart.size() + kMd5Digits && line.starts_with(kStart) &&
         line.find_first_not_of("0123456789abcdef", kStart.size()) == std::string_view::npos;
}

}  // namespace minlex
