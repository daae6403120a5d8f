#pragma once

#include <pybind11/pybind11.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Converts words between Python objects and bytes. A str is encoded as UTF-8, and bytes that are
// not UTF-8 appear in a str as surrogate escapes.
namespace minlex::python {

namespace py = pybind11;

// Gives the bytes of one str, bytes or bytearray at a time. Unlike PyUnicode_AsUTF8, it leaves no
// cached UTF-8 copy in the str.
class WordEncoder {  // NOLINT(cppcoreguidelines-pro-type-member-init): clearing would cost time.
 public:
  // Returns the word's bytes, or nullopt if it has another type or is a str that cannot be encoded.
  // The view is valid until the next call, and only while `word` lives.
  std::optional<std::string_view> try_encode(py::handle word);
  // Like try_encode(), but throws instead of returning nullopt.
  std::string_view encode(py::handle word);

 private:
  static constexpr std::size_t kShortCharacters = 128;

  std::array<char, 4 * kShortCharacters> short_word_;
  py::object long_word_;
};

// An argument that may be a str, bytes or a bytearray, copied as bytes.
struct Text {
  std::string bytes;
};

inline Text to_text(py::handle text) { return {std::string(WordEncoder().encode(text))}; }

// Copies of many words in one buffer, so that they can be read without the GIL.
class WordBatch {
 public:
  void add(std::string_view word) {
    bytes_.append(word);
    ends_.push_back(bytes_.size());
  }
  std::size_t size() const noexcept { return ends_.size(); }
  std::string_view bytes() const noexcept { return bytes_; }
  // The views are valid until the next add().
  std::vector<std::string_view> views() const;

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_;
};

// Returns an iterator over `words`. Throws TypeError for a single str or bytes, which would
// otherwise be iterated letter by letter.
py::iterator iterate_words(py::handle words);

// Converts to an int as Python's operator.index() does.
py::int_ whole_number(py::handle number);

py::str to_str(std::string_view word);
py::list to_list(const std::vector<std::string>& words);

}  // namespace minlex::python
