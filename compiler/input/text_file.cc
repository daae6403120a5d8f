#include "compiler/input/internal/text_file.h"

#include <algorithm>

#include "compiler/input/internal/lines.h"
#include "compiler/input/open_text.h"
#include "minlex/unicode.h"

namespace minlex {

void refuse_long_text_line(std::string_view name, std::uint64_t line) {
  throw_at_line(name, line,
                "the line is longer than the limit of " + std::to_string(kMaxTextLineBytes >> 20U) +
                    " MiB; is this a binary file, or one without line ends?",
                ErrorCode::kLimit);
}

TextFile read_text_file(const std::string& path, const std::string& encoding,
                        const Remedy& remedy) {
  constexpr std::size_t kPiece = std::size_t{64} << 10U;
  auto file = std::make_unique<FileSource>(path);
  TextFile result{file->name(), {}};
  std::string& text = result.text;
  const auto fail = [&](const ErrorMessage& fault, ErrorCode code) {
    throw_at_line(result.name, 1 + std::ranges::count(text, '\n'), fault, code);
  };
  try {
    const auto source = open_text(std::move(file), {.encoding = encoding}, true);
    std::string piece(kPiece, '\0');
    std::size_t line_start = 0;
    while (const std::size_t size = source->read(piece.data(), kPiece)) {
      const std::size_t nul = std::string_view(piece.data(), size).find('\0');
      text.append(piece, 0, std::min(size, nul));
      if (nul != std::string::npos) fail({"this is not text", "; ", remedy}, ErrorCode::kBadInput);
      const std::size_t line_end = std::string_view(piece.data(), size).find_last_of("\r\n");
      if (line_end != std::string::npos) line_start = text.size() - size + line_end + 1;
      if (text.size() - line_start > kMaxTextLineBytes)
        refuse_long_text_line(result.name, 1 + std::ranges::count(text, '\n'));
      if (text.size() > UINT32_MAX) fail("the file is over 4 GiB; split it", ErrorCode::kLimit);
    }
  } catch (const StreamFault& fault) {
    fail(fault.message(), ErrorCode::kBadInput);
  } catch (const std::bad_alloc&) {
    fail("the file does not fit the memory; split it", ErrorCode::kLimit);
  }
  return result;
}

TextFile read_automaton_file(const std::string& path, const std::string& encoding) {
  return read_text_file(path, encoding,
                        {"`fstprint --acceptor` writes an OpenFst file as text, and ",
                         RemedySetting::kExportingAutomaton, " a dictionary"});
}

void require_utf8(const TextFile& file) {
  std::uint64_t number = 1;
  for (std::string_view rest = file.text; !rest.empty(); ++number) {
    if (is_valid_utf8(take_line(rest))) continue;
    throw_at_line(file.name, number,
                  {"this is not valid UTF-8", "; name the file's encoding with ",
                   RemedySetting::kEncoding, " (such as windows-1252 or windows-1250)"});
  }
}

std::string composed(std::string text) {
  std::string scratch;
  return is_valid_utf8(text) ? std::string(to_nfc(text, scratch)) : std::move(text);
}

}  // namespace minlex
