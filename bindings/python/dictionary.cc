#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <algorithm>
#include <filesystem>
#include <span>

#include "bindings/python/instances.h"
#include "bindings/python/module.h"
#include "bindings/python/words.h"
#include "runtime/internal/format.h"

namespace minlex::python {
namespace {

namespace fs = std::filesystem;
using namespace py::literals;

py::bytes to_bytes(std::span<const std::byte> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

py::bytes bytes_of_file(const OpenDictionary& self) {
  return to_bytes(without_gil([&] { return self.file(); }).bytes());
}

py::bytes checksum_of(const Dictionary& dictionary) {
  return to_bytes(dictionary.bytes().last(sizeof(format::Checksum)));
}

OpenDictionary open_file(const fs::path& path, bool verify_checksum, bool copy_to_memory) {
  return without_gil([&] {
    OpenDictionary opened{Dictionary::open(path, {verify_checksum, copy_to_memory})};
    if (!copy_to_memory) opened.note_file(path);
    return opened;
  });
}

OpenDictionary open_bytes(const Typed<"Union[bytes, bytearray, memoryview]">& data) {
  const auto copy = py::reinterpret_steal<py::bytes>(PyBytes_FromObject(data.ptr()));
  if (!copy) throw py::error_already_set();
  const std::string_view bytes = copy;
  return OpenDictionary(
      Dictionary::from_bytes(std::as_bytes(std::span(bytes)), {.copy_to_memory = true}));
}

bool is_still_in_its_file(const OpenDictionary& self) {
  try {
    return !self.path.empty() &&
           checksum_of(Dictionary::open(self.path, {.verify_checksum = false}))
               .equal(checksum_of(self.words()));
  } catch (const Error&) {
    return false;
  }
}

// Pickles the file's path and checksum if the file still holds this dictionary, so that worker
// processes map the same file and share its memory. Otherwise pickles the dictionary's bytes.
py::tuple pickle_dictionary(const OpenDictionary& self) {
  if (is_still_in_its_file(self))
    return py::make_tuple(py::bytes(self.path), checksum_of(self.words()));
  return py::make_tuple(py::none(), bytes_of_file(self));
}

OpenDictionary unpickle_dictionary(const py::tuple& state) {
  if (state[0].is_none()) return open_bytes(py::object(state[1]));
  OpenDictionary opened = open_file(state[0].cast<std::string>(), true, false);
  if (checksum_of(opened.words()).equal(state[1])) return opened;
  throw Error(ErrorCode::kIo,
              printable(opened.path) +
                  ": the file has changed since the dictionary was pickled; open it "
                  "with copy_to_memory=True to pickle its content");
}

int contains_slot(PyObject* self, PyObject* word) noexcept {
  try {
    WordEncoder encoder;
    const std::optional<std::string_view> bytes = encoder.try_encode(word);
    return bytes && object_in<OpenDictionary>(self).lexicon.has_word(*bytes) ? 1 : 0;
  } catch (...) {
    set_error_from_exception();
    return -1;
  }
}

Typed<"list[bool]"> contains_each(const OpenDictionary& self,
                                  const Typed<"Iterable[_Text]">& words) {
  WordEncoder encoder;
  WordBatch batch;
  // The indexes of strs that hold a lone surrogate. They count as missing, as they do for `in`.
  std::vector<std::size_t> not_text;
  for (const py::handle word : iterate_words(words)) {
    raise_signals();
    const std::optional<std::string_view> bytes = encoder.try_encode(word);
    if (!bytes && py::isinstance<py::str>(word)) {
      not_text.push_back(batch.size());
      batch.add("");
    } else {
      batch.add(bytes ? *bytes : encoder.encode(word));
    }
  }
  const std::vector<std::string_view> views = batch.views();
  std::valarray<bool> answers =
      without_gil([&] { return self.lexicon.contains({views, batch.bytes()}); }).found;
  for (const std::size_t index : not_text) answers[index] = false;
  py::list list(answers.size());
  for (std::size_t i = 0; i < answers.size(); ++i)
    PyList_SET_ITEM(list.ptr(), static_cast<Py_ssize_t>(i), py::bool_(answers[i]).release().ptr());
  return list;
}

std::size_t length_of(const OpenDictionary& self) {
  if (self.words().size() <= PY_SSIZE_T_MAX) return self.words().size();
  throw std::overflow_error("the dictionary has infinitely many words, or too many for len()");
}

Typed<"Info"> info_of(const OpenDictionary& self) {
  const DictionaryInfo& info = self.words().info();
  return record_class("Info")(info.words == kUncountable ? std::nullopt : std::optional(info.words),
                              info.states, info.transitions, info.bytes, info.layout,
                              info.format_version, info.has_ids, info.is_nfc_text, info.is_finite,
                              info.has_weights, info.has_spelling_rules, info.has_values);
}

Typed<"object"> value_of(const OpenDictionary& self, const Text& word,
                         const Typed<"object">& otherwise) {
  const auto value = self.lexicon.value_of(word.bytes);
  if (!value) return otherwise;
  return py::bytes(value->data(), value->size());
}

py::bytes value_or_key_error(const OpenDictionary& self, const Typed<"_Text">& word) {
  if (const auto value = self.lexicon.value_of(to_text(word).bytes))
    return {value->data(), value->size()};
  PyErr_SetObject(PyExc_KeyError, word.ptr());
  throw py::error_already_set();
}

// Turns a query that returns an optional number for a word into a Python method.
auto number_of(std::optional<std::uint64_t> (FileLexicon::*query)(std::string_view) const) {
  return [query](const OpenDictionary& self, const Text& word) {
    return (self.lexicon.*query)(word.bytes);
  };
}

Typed<"Optional[str]"> word_with_id(const OpenDictionary& self,
                                    const Typed<"SupportsIndex">& number) {
  const py::int_ id = whole_number(number);
  const bool may_exist = id >= py::int_(0) && id < py::int_(UINT64_MAX);
  const std::uint64_t asked = may_exist ? id.cast<std::uint64_t>() : UINT64_MAX;
  const std::optional<std::string> word = std::move(self.lexicon.word({{&asked, 1}}).words[0]);
  return word ? py::object(to_str(*word)) : py::none();
}

std::string describe(const OpenDictionary& self) {
  const std::uint64_t size = self.words().size();
  return "<minlex.Dictionary " + (self.path.empty() ? "" : quote(self.path) + ' ') + "of " +
         (size == kUncountable ? "countless" : std::to_string(size)) + " words>";
}

Typed<"Optional[str]"> language_of(const OpenDictionary& self) {
  const std::string& tag = self.words().info().language;
  return tag.empty() ? py::none() : py::object(to_str(tag));
}

Typed<"dict[str, str]"> about_of(const OpenDictionary& self) {
  py::dict facts;
  for (const auto& [key, value] : self.words().info().about) facts[to_str(key)] = to_str(value);
  return facts;
}

}  // namespace

void OpenDictionary::note_file(const fs::path& file) {
  std::error_code ignored;
  if (fs::is_regular_file(file, ignored)) path = fs::canonical(file, ignored);
}

DictionaryClass define_dictionary(py::module_& module) {
  DictionaryClass type(module, "minlex._minlex.Dictionary",
                       "An immutable set of words, queried in place.",
                       {{Py_sq_contains, reinterpret_cast<void*>(contains_slot)}});
  type.def_init(open_file, "path"_a, py::kw_only(), "verify_checksum"_a = true,
                "copy_to_memory"_a = false, "Maps a dictionary file.")
      .def_static("from_bytes", open_bytes, "data"_a, "Opens a copy of a file's content.")
      .def("__bytes__", bytes_of_file)
      .def_pickle(pickle_dictionary, unpickle_dictionary)
      .def("__repr__", describe)
      .def("__len__", length_of)
      .def("__bool__", [](const OpenDictionary& self) { return self.words().size() != 0; })
      .def_property("info", info_of)
      .def_property("checksum",
                    [](const OpenDictionary& self) { return self.words().info().checksum; })
      .def_property("has_fuzzy_index",
                    [](const OpenDictionary& self) { return self.words().info().has_fuzzy_index; })
      .def_property("has_miss_filter",
                    [](const OpenDictionary& self) { return self.words().info().has_miss_filter; })
      .def_property("has_analyses",
                    [](const OpenDictionary& self) { return self.words().info().has_analyses; })
      .def_property("revision",
                    [](const OpenDictionary& self) {
                      return self.live ? std::optional(self.live->revision()) : std::nullopt;
                    })
      .def_property("language", language_of)
      .def_property("about", about_of)
      .def(
          "verify", [](const OpenDictionary& self) { without_gil([&] { self.file().verify(); }); },
          "Checks the whole structure, and raises FormatError at a fault.")
      .def("contains_many", contains_each, "words"_a,
           "Whether each word is there. Releases the GIL.")
      .def("__getitem__", value_or_key_error, "word"_a)
      .def("get", value_of, "word"_a, "default"_a = py::none(), "The word's value, as bytes.")
      .def("weight", number_of(&FileLexicon::weight_of), "word"_a, "None if the word is missing.")
      .def("id", number_of(&FileLexicon::id_of), "word"_a,
           "The word's place in byte order, or None.")
      .def("word", word_with_id, "id"_a, "The word with this id, or None.");
  DictionaryClass::declare("__contains__", "def __contains__(self, word: object) -> bool: ...");
  declare_overloads(OpenDictionary::kAnnotation, "get",
                    {"(self, word: _Text) -> Optional[bytes]",
                     "(self, word: _Text, default: _T) -> Union[bytes, _T]"});
  return type;
}

}  // namespace minlex::python
