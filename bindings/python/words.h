#pragma once

#include <pybind11/pybind11.h>

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Words between Python and bytes. A str is UTF-8, with surrogate escapes for bytes that are not.
namespace minlex::python {

namespace py = pybind11;

// The bytes of one object at a time. It leaves no cached UTF-8 in a str, as Python's own call
// would.
class WordEncoder {  // NOLINT(cppcoreguidelines-pro-type-member-init): clearing would cost time.
 public:
  // Valid until the next call, while the object lives. Nothing unless it is bytes, or a str that
  // can be encoded.
  std::optional<std::string_view> try_encode(py::handle word);
  // Throws instead.
  std::string_view encode(py::handle word);

 private:
  static constexpr std::size_t kShortCharacters = 128;

  std::array<char, 4 * kShortCharacters> short_word_;
  py::object long_word_;
};

// A str or bytes, as an argument.
struct Text {
  std::string bytes;
};

inline Text to_text(py::handle text) { return {std::string(WordEncoder().encode(text))}; }

// Many words in one block, to be read without the GIL.
class WordBatch {
 public:
  void add(std::string_view word) {
    bytes_.append(word);
    ends_.push_back(bytes_.size());
  }
  std::size_t size() const noexcept { return ends_.size(); }
  std::string_view bytes() const noexcept { return bytes_; }
  // Valid until the next add().
  std::vector<std::string_view> views() const;

 private:
  std::string bytes_;
  std::vector<std::size_t> ends_;
};

// Throws TypeError for one str or bytes, which would be taken letter by letter.
py::iterator iterate_words(py::handle words);

// As operator.index() gives it.
py::int_ whole_number(py::handle number);

py::str to_str(std::string_view word);
py::list to_list(const std::vector<std::string>& words);

}  // namespace minlex::python
