#include "compiler/input/internal/text_file.h"

#include <algorithm>

#include "compiler/input/internal/lines.h"
#include "compiler/input/open_text.h"
#include "minlex/unicode.h"

namespace minlex {
namespace {

constexpr std::size_t kTextPiece = std::size_t{64} << 10U;

void require_utf8(std::string_view name, std::string_view text, std::uint64_t first_line) {
  if (is_valid_utf8(text)) return;
  for (std::uint64_t number = first_line; !text.empty(); ++number) {
    if (is_valid_utf8(take_line(text))) continue;
    throw_at_line(name, number,
                  {"this is not valid UTF-8", "; name the file's encoding with ",
                   RemedySetting::kEncoding, " (such as windows-1252 or windows-1250)"});
  }
}

}  // namespace

void refuse_long_text_line(std::string_view name, std::uint64_t line) {
  throw_at_line(name, line,
                "the line is longer than the limit of " + std::to_string(kMaxTextLineBytes >> 20U) +
                    " MiB; is this a binary file, or one without line ends?",
                ErrorCode::kLimit);
}

TextFile read_text_file(const std::string& path, const std::string& encoding,
                        const Remedy& remedy) {
  auto file = std::make_unique<FileSource>(path);
  std::string name = file->name();
  return read_text(std::move(file), std::move(name), encoding, remedy, UINT32_MAX);
}

TextFile read_text(std::unique_ptr<ByteSource> file, std::string name, const std::string& encoding,
                   const Remedy& remedy, std::uint64_t most_bytes) {
  TextFile result{std::move(name), {}};
  std::string& text = result.text;
  const auto fail = [&](const ErrorMessage& fault, ErrorCode code) {
    throw_at_line(result.name, 1 + std::ranges::count(text, '\n'), fault, code);
  };
  try {
    const auto source = open_text(std::move(file), {.encoding = encoding}, true);
    std::string piece(kTextPiece, '\0');
    std::size_t line_start = 0;
    while (const std::size_t size = source->read(piece.data(), kTextPiece)) {
      const std::size_t nul = std::string_view(piece.data(), size).find('\0');
      text.append(piece, 0, std::min(size, nul));
      if (nul != std::string::npos) fail({"this is not text", "; ", remedy}, ErrorCode::kBadInput);
      const std::size_t line_end = std::string_view(piece.data(), size).find_last_of("\r\n");
      if (line_end != std::string::npos) line_start = text.size() - size + line_end + 1;
      if (text.size() - line_start > kMaxTextLineBytes)
        refuse_long_text_line(result.name, 1 + std::ranges::count(text, '\n'));
      if (text.size() <= most_bytes) continue;
      const std::string limit =
          most_bytes == UINT32_MAX ? "4 GiB" : std::to_string(most_bytes >> 20U) + " MiB";
      fail("the file is over " + limit + "; split it", ErrorCode::kLimit);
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

void require_utf8(const TextFile& file) { require_utf8(file.name, file.text, 1); }

void read_running_text(const std::string& path, const std::string& encoding,
                       const std::function<void(std::string_view)>& use) {
  auto file = std::make_unique<FileSource>(path);
  const std::string name = file->name();
  std::uint64_t line = 1;
  std::string text;
  try {
    const auto source = open_text(std::move(file), {.encoding = encoding}, true);
    for (std::size_t size = 1; size != 0;) {
      const std::size_t kept = text.size();
      text.resize(kept + kTextPiece);
      size = source->read(text.data() + kept, kTextPiece);
      text.resize(kept + size);
      const std::size_t blank = std::string_view(text).substr(kept).find_last_of("\n\r\t ");
      if (blank == std::string_view::npos && size != 0) {
        if (text.size() > kMaxTextLineBytes) refuse_long_text_line(name, line);
        continue;
      }
      const std::string_view piece(text.data(), size == 0 ? kept : kept + blank + 1);
      if (piece.find('\0') != std::string_view::npos)
        throw_at_line(name, line, "this is not text; save it as plain text");
      require_utf8(name, piece, line);
      use(piece);
      line += static_cast<std::uint64_t>(std::ranges::count(piece, '\n'));
      text.erase(0, piece.size());
    }
  } catch (const StreamFault& fault) {
    throw_at_line(name, line, fault.message());
  }
}

std::string composed(std::string text) {
  std::string scratch;
  return is_valid_utf8(text) ? std::string(to_nfc(text, scratch)) : std::move(text);
}

}  // namespace minlex
