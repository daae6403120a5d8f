#include "cli/check/document_file.h"

#include <algorithm>
#include <array>

#include "compiler/input/internal/byte_source.h"
#include "minlex/unicode.h"
#include "runtime/spelling/markup/internal/file_types.h"

namespace minlex::cli {

bool is_binary_file(const std::string& path) {
  constexpr std::size_t kSampleBytes = 8 << 10;
  std::string sample(kSampleBytes, '\0');
  sample.resize(FileSource(path).read(sample.data(), sample.size()));
  if (sample.starts_with("\xFF\xFE") || sample.starts_with("\xFE\xFF")) return false;
  if (sample.starts_with("%PDF-") || sample.starts_with("{\\rtf")) return true;
  // Text has tabs, line ends, form feeds and a terminal's escapes, and seldom another control.
  const auto controls = static_cast<std::size_t>(std::ranges::count_if(
      sample, [](unsigned char byte) { return byte < '\b' || (byte > '\r' && byte < 0x1A); }));
  if (controls == 0) return false;
  // In UTF-16 without a byte-order mark, every other byte of a Latin text is zero.
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < sample.size(); ++at) zeros.at(at % 2) += sample[at] == '\0' ? 1 : 0;
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  const bool is_utf16 =
      fewer == 0 && more >= 4 && 10 * more >= 4 * sample.size() && controls <= more + (more / 10);
  return !is_utf16 && (more != 0 || 100 * controls > sample.size());
}

bool is_named_like_text(const std::string& path) {
  const Markup markup = markup::markup_of_file(path, "");
  return !path.ends_with(".gz") &&
         (markup == Markup::kText ? path.ends_with(".txt") : markup != Markup::kCode);
}

TextFile read_document(const std::string& path, const std::string& encoding, Markup markup) {
  TextFile file = read_text_file(path, encoding, "save it as plain text");
  if (is_valid_utf8(file.text)) return file;
  std::string declared = markup == Markup::kText ? "" : markup::declared_encoding(file.text);
  // Browsers read Latin-1 as its superset, and so pages use the superset's quotes.
  if (declared == "iso-8859-1" || declared == "latin1" || declared == "latin-1")
    declared = "windows-1252";
  if (!declared.empty()) file.text = recode(file.text, declared, "UTF-8").value_or(file.text);
  require_utf8(file);
  return file;
}

}  // namespace minlex::cli
