#include <pybind11/stl.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/internal/utf8.h"
#include "bindings/python/module.h"
#include "bindings/python/words.h"

namespace minlex::python {
namespace {

using namespace py::literals;

// The C++ object inside a minlex.Speller. Its methods must be called with the GIL held.
class PersonalSpeller {
 public:
  static constexpr Kind kKind = Kind::kSpeller;
  static constexpr std::string_view kAnnotation = "Speller";

  PersonalSpeller(const OpenDictionary& dictionary, const py::object& added,
                  const py::object& forbidden, const Text& costs, const py::object& also)
      : dictionary_(dictionary), speller_(std::make_shared<Speller>(dictionary.lexicon.speller())) {
    for (const py::handle other : also)
      speller_->add_dictionary(
          others_.emplace_back(object_in<OpenDictionary>(other)).lexicon.dictionary());
    WordEncoder encoder;
    for (const py::handle word : iterate_words(added))
      preferences_.added.emplace_back(encoder.encode(word));
    for (const py::handle word : iterate_words(forbidden))
      preferences_.forbidden.emplace_back(encoder.encode(word));
    preferences_.costs = costs.bytes;
    speller_->apply(preferences_);
  }

  void add(const Text& word) {
    unshared_speller().apply({.added = {word.bytes}});
    preferences_.added.push_back(word.bytes);
  }

  void forbid(const Text& word) {
    unshared_speller().forbid(word.bytes);
    preferences_.forbidden.push_back(word.bytes);
  }

  // Returns a snapshot, which later calls of add() and forbid() do not change.
  FileLexicon current() const { return FileLexicon(speller_); }

  py::tuple state() const {
    py::list others;
    for (const OpenDictionary& other : others_) others.append(new_instance(other));
    return py::make_tuple(new_instance(dictionary_), to_list(preferences_.added),
                          to_list(preferences_.forbidden), to_str(preferences_.costs), others);
  }

 private:
  // Copies the speller on write, because another thread may be using a snapshot without the GIL.
  Speller& unshared_speller() {
    if (speller_.use_count() > 1) speller_ = std::make_shared<Speller>(*speller_);
    return *speller_;
  }

  OpenDictionary dictionary_;
  std::vector<OpenDictionary> others_;
  Preferences preferences_;
  std::shared_ptr<Speller> speller_;
};

PersonalSpeller make_speller(const OpenDictionary& dictionary,
                             const Typed<"Iterable[_Text]">& added,
                             const Typed<"Iterable[_Text]">& forbidden, const Text& costs,
                             const Typed<"Iterable[Dictionary]">& also) {
  return {dictionary, added, forbidden, costs, also};
}

PersonalSpeller unpickle_speller(const py::tuple& state) {
  const py::object dictionary = state[0];
  return {object_in<OpenDictionary>(dictionary), state[1], state[2], to_text(py::object(state[3])),
          state.size() > 4 ? py::object(state[4]) : py::tuple()};
}

// Returns the misspellings of `text`. Their offsets are indexes into `text`, so they count
// characters for a str, and bytes otherwise.
py::list misspellings_in(const Lexicon& lexicon, const py::object& text,
                         const DocumentOptions& document) {
  WordEncoder encoder;
  const std::string_view bytes = encoder.encode(text);
  const bool is_str = py::isinstance<py::str>(text);
  const py::object record = record_class("Misspelling");
  py::list list;
  std::size_t byte = 0;
  std::size_t character = 0;
  const CheckResult result = without_gil([&] { return lexicon.check({bytes, 0, document}); });
  for (const Misspelling& wrong : result.misspellings) {
    assert(wrong.offset >= byte);
    character += count_characters(bytes.substr(byte, wrong.offset - byte));
    byte = wrong.offset;
    list.append(record(to_str(wrong.word), is_str ? character : byte, wrong.line, wrong.column));
  }
  return list;
}

// Defines the spelling methods that Dictionary and Speller share. `lexicon_of` returns the
// FileLexicon of a `Self`.
template <typename Self>
void define_spelling(Class<Self>& type, auto lexicon_of) {
  const auto accepts = [=](const Self& self, const Text& word) -> bool {
    return lexicon_of(self).accepts_word(word.bytes);
  };
  const auto check = [=](const Self& self, const Typed<"_Text">& text, const Text& markup,
                         const Text& file_name, bool doubled_words) -> Typed<"list[Misspelling]"> {
    return misspellings_in(lexicon_of(self), text,
                           {markup_named(markup.bytes), file_name.bytes, doubled_words});
  };
  const auto suggest = [=](const Self& self, const Text& word,
                           std::optional<std::uint64_t> limit) -> Typed<"list[str]"> {
    const FileLexicon& lexicon = lexicon_of(self);
    const std::string_view asked = word.bytes;
    const SuggestResult result =
        without_gil([&] { return lexicon.suggest({{&asked, 1}, limit.value_or(kNoLimit), true}); });
    return to_list(result.corrections.front().suggestions);
  };
  const auto why = [=](const Self& self, const Text& word) -> Typed<"Explanation"> {
    const Explanation result = lexicon_of(self).why({word.bytes});
    return record_class("Explanation")(result.is_right, to_list(result.reasons));
  };
  type.def("accepts", accepts, "word"_a, "Whether a word is spelt right, by the rules of case.")
      .def("why", why, "word"_a, "What accepts or refuses a word.")
      .def("check", check, "text"_a, py::kw_only(), "markup"_a = "text", "file_name"_a = "",
           "doubled_words"_a = false,
           "The misspelt words of a text, or of the prose in its markup.")
      .def("suggest", suggest, "word"_a, "limit"_a = SuggestRequest().limit,
           "Corrections, best first.");
}

}  // namespace

void define_speller(py::module_& module, DictionaryClass& dictionary) {
  Class<PersonalSpeller> type(module, "minlex._minlex.Speller",
                              "A dictionary with one user's preferences.");
  const auto add = [](PersonalSpeller& self, const Text& word) { self.add(word); };
  const auto forbid = [](PersonalSpeller& self, const Text& word) { self.forbid(word); };
  type.def_init(make_speller, "dictionary"_a, py::kw_only(), "added"_a = py::tuple(),
                "forbidden"_a = py::tuple(), "costs"_a = "", "also"_a = py::tuple())
      .def("add", add, "word"_a,
           "Accepts a word from now on. With word/model, it inflects like the model.")
      .def("forbid", forbid, "word"_a, "Refuses a word, even one that was added.")
      .def_pickle([](const PersonalSpeller& self) { return self.state(); }, unpickle_speller);
  define_spelling(type, [](const PersonalSpeller& self) { return self.current(); });
  define_spelling(dictionary,
                  [](const OpenDictionary& self) -> const FileLexicon& { return self.lexicon; });
}

}  // namespace minlex::python
