#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/internal/descriptor.h"
#include "minlex/remedy.h"

namespace minlex {

// Thrown for bad data in a stream, and thrown again by every later read. The caller that counts
// lines turns it into an Error that names the line.
class StreamFault : public std::runtime_error {
 public:
  explicit StreamFault(const ErrorMessage& message)
      : std::runtime_error(message.evidence),
        message_(std::make_shared<const ErrorMessage>(message)) {}

  const ErrorMessage& message() const noexcept { return *message_; }

 private:
  std::shared_ptr<const ErrorMessage> message_;
};

class ByteSource {
 public:
  virtual ~ByteSource() = default;
  // Waits for at least one byte, and returns 0 only at the end. `capacity` must be at least
  // kMinRead.
  virtual std::size_t read(char* out, std::size_t capacity) = 0;

  static constexpr std::size_t kMinRead = 64;
};

// A file, or standard input for "-".
class FileSource final : public ByteSource {
 public:
  explicit FileSource(const std::string& path);
  std::size_t read(char* out, std::size_t capacity) override;

  const std::string& name() const noexcept { return name_; }
  std::uint64_t bytes_read() const noexcept { return bytes_read_; }

 private:
  std::string name_;
  Descriptor file_;
  std::uint64_t bytes_read_ = 0;
};

// Buffers a source, so that its bytes can be examined before they are consumed.
class BufferedSource final : public ByteSource {
 public:
  explicit BufferedSource(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {}
  std::size_t read(char* out, std::size_t capacity) override;

  std::string_view buffered() const noexcept { return std::string_view(buffer_).substr(taken_); }
  void skip(std::size_t count) noexcept {
    taken_ += count;
    skipped_ += count;
  }
  std::uint64_t bytes_skipped() const noexcept { return skipped_; }
  // Appends one more read to the buffer. Returns false at the end.
  bool fill();
  // Whether the unread bytes start with `prefix`. It waits for no more bytes than it needs to
  // decide, because the source may be a person typing.
  bool starts_with(std::string_view prefix);

 private:
  std::unique_ptr<ByteSource> source_;
  std::string buffer_;
  std::size_t taken_ = 0;
  std::uint64_t skipped_ = 0;
  bool at_end_ = false;
};

// Inflates gzip data, of one member or several.
std::unique_ptr<ByteSource> gunzip(std::unique_ptr<BufferedSource> source);

// Whether the complete lines of `text` are UTF-8 although they are declared to be in `encoding`.
// Text in a legacy encoding is valid UTF-8 only by accident, for a letter or two, and those letters
// then belong to another script.
bool is_really_utf8(std::string_view text, const std::string& encoding);

// Converts text between encodings. Returns nothing unless iconv knows both and converts every
// character exactly.
std::optional<std::string> recode(std::string_view text, const std::string& from,
                                  const std::string& to);

// What to do with text that turns out to be UTF-8 after all.
enum class IfUtf8 : std::uint8_t { kRefuse, kKeep };

// Converts to UTF-8 from an encoding that iconv knows.
std::unique_ptr<ByteSource> decode(std::unique_ptr<BufferedSource> source,
                                   const std::string& encoding, IfUtf8 if_utf8 = IfUtf8::kRefuse);

}  // namespace minlex
