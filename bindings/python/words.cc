#include "bindings/python/words.h"

#include <span>

#include "base/internal/utf8.h"
#include "minlex/error.h"

namespace minlex::python {
namespace {

// Writes `count` code points to `out` as UTF-8. Returns the end of the output, or null if there is
// a surrogate. It may write one byte past the end that it returns.
template <typename Unit>
char* write_units(const void* data, std::size_t count, char* out) {
  for (const char32_t c : std::span(static_cast<const Unit*>(data), count)) {
    if (c >= 0x800) [[unlikely]] {
      if (c >= 0xD800 && c <= 0xDFFF) return nullptr;
      out = write_utf8(c, out);
      continue;
    }
    // Writes one or two bytes without branching, because a word's accents would make the branch
    // unpredictable.
    const char32_t is_long = c >= 0x80 ? 1 : 0;
    out[0] = static_cast<char>(c ^ ((c ^ (0xC0U | (c >> 6U))) & (0U - is_long)));
    out[1] = static_cast<char>(0x80U | (c & 0x3FU));
    out += 1 + is_long;
  }
  return out;
}

char* write_str(PyObject* word, std::size_t count, char* out) {
  const void* data = PyUnicode_DATA(word);
  switch (PyUnicode_KIND(word)) {
    case PyUnicode_1BYTE_KIND:
      return write_units<Py_UCS1>(data, count, out);
    case PyUnicode_2BYTE_KIND:
      return write_units<Py_UCS2>(data, count, out);
    default:
      return write_units<Py_UCS4>(data, count, out);
  }
}

std::string_view view_of_bytes(PyObject* bytes) {
  return {PyBytes_AS_STRING(bytes), static_cast<std::size_t>(PyBytes_GET_SIZE(bytes))};
}

}  // namespace

std::optional<std::string_view> WordEncoder::try_encode(py::handle word) {
  PyObject* object = word.ptr();
  if (!PyUnicode_Check(object)) {
    if (PyBytes_Check(object)) return view_of_bytes(object);
    if (!PyByteArray_Check(object)) return std::nullopt;
    // A bytearray is copied, because it may change while the view is in use.
    long_word_ = py::bytes(std::string(py::reinterpret_borrow<py::bytearray>(word)));
    return view_of_bytes(long_word_.ptr());
  }
  if (PyUnicode_IS_COMPACT(object) != 0) {
    const auto count = static_cast<std::size_t>(PyUnicode_GET_LENGTH(object));
    if (PyUnicode_IS_ASCII(object) != 0)
      return std::string_view(static_cast<const char*>(PyUnicode_DATA(object)), count);
    char* start = short_word_.data();
    if (char* end = count <= kShortCharacters ? write_str(object, count, start) : nullptr)
      return std::string_view(start, end);
  }
  long_word_ = py::reinterpret_steal<py::object>(
      PyUnicode_AsEncodedString(object, "utf-8", "surrogateescape"));
  if (long_word_) return view_of_bytes(long_word_.ptr());
  if (PyErr_ExceptionMatches(PyExc_UnicodeEncodeError) == 0) throw py::error_already_set();
  PyErr_Clear();
  return std::nullopt;
}

std::string_view WordEncoder::encode(py::handle word) {
  if (const std::optional<std::string_view> bytes = try_encode(word)) return *bytes;
  if (py::isinstance<py::str>(word))
    throw Error(ErrorCode::kBadInput,
                "a word holds a lone surrogate, which is no character; remove it");
  throw py::type_error(std::string("expected str or bytes, not ") + Py_TYPE(word.ptr())->tp_name);
}

std::vector<std::string_view> WordBatch::views() const {
  std::vector<std::string_view> views;
  views.reserve(ends_.size());
  std::size_t start = 0;
  for (const std::size_t end : ends_) {
    views.emplace_back(bytes_.data() + start, end - start);
    start = end;
  }
  return views;
}

py::iterator iterate_words(py::handle words) {
  if (py::isinstance<py::str>(words) || py::isinstance<py::bytes>(words))
    throw py::type_error("expected an iterable of words, not one string; put it in a list");
  return py::iter(words);
}

py::int_ whole_number(py::handle number) {
  auto whole = py::reinterpret_steal<py::int_>(PyNumber_Index(number.ptr()));
  if (!whole) throw py::error_already_set();
  return whole;
}

py::str to_str(std::string_view word) {
  PyObject* text =
      PyUnicode_DecodeUTF8(word.data(), static_cast<Py_ssize_t>(word.size()), "surrogateescape");
  if (text == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(text);
}

py::list to_list(const std::vector<std::string>& words) {
  py::list list;
  for (const std::string& word : words) list.append(to_str(word));
  return list;
}

}  // namespace minlex::python
