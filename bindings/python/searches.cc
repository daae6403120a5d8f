#include <pybind11/stl.h>

#include <utility>

#include "bindings/python/listing.h"
#include "bindings/python/words.h"
#include "minlex/fuzzy.h"
#include "minlex/grep.h"
#include "minlex/text.h"

namespace minlex::python {
namespace {

using namespace py::literals;
using Limit = std::optional<std::uint64_t>;

std::string normal_form(const OpenDictionary& self, const Text& text) {
  std::string scratch;
  return std::string(normalize_query(self.words, text.bytes, scratch));
}

Listing list_all(const OpenDictionary& self) {
  return {UINT64_MAX, [&](Budget&) { return self.words.words(); }};
}

Listing list_prefix(const OpenDictionary& self, const Text& prefix, bool ignore_case,
                    bool ignore_accents, std::uint64_t max_work) {
  return {max_work, [&](Budget& work) {
            return with_similar_prefix(self.words, normal_form(self, prefix),
                                       {0, true, ignore_case, ignore_accents}, {}, &work);
          }};
}

template <Listing::Items kItems>
Listing list_items(const OpenDictionary& self, const Text& prefix) {
  self.words.get("");  // Without values, the error comes now.
  return {UINT64_MAX, [&](Budget&) { return self.words.with_prefix(normal_form(self, prefix)); },
          self.words, kItems};
}

Listing list_range(const OpenDictionary& self, const Text& start, const std::optional<Text>& stop) {
  return {UINT64_MAX, [&](Budget&) {
            return stop ? self.words.range(normal_form(self, start), normal_form(self, *stop))
                        : self.words.range(normal_form(self, start));
          }};
}

Listing list_matches(const OpenDictionary& self, const Text& pattern, std::uint64_t max_work) {
  return {max_work, [&](Budget& work) { return grep(self.words, pattern.bytes, {.work = &work}); }};
}

std::uint64_t count_prefix(const OpenDictionary& self, const Text& prefix, bool ignore_case,
                           bool ignore_accents, std::uint64_t max_work) {
  return without_gil([&] {
    Budget work(max_work, make_signal_check());
    return count_with_similar_prefix(self.words, normal_form(self, prefix),
                                     {0, true, ignore_case, ignore_accents}, &work);
  });
}

py::list prefixes_in(const OpenDictionary& self, const Text& text) {
  const std::string normal = normal_form(self, text);
  py::list words;
  for (const std::string_view word : self.words.prefixes_of(normal)) words.append(to_str(word));
  return words;
}

py::object longest_prefix_in(const OpenDictionary& self, const Text& text) {
  const std::string normal = normal_form(self, text);
  const std::optional<std::string_view> word = self.words.longest_prefix_of(normal);
  return word ? py::object(to_str(*word)) : py::none();
}

// Each of `rows` is a word and a number.
py::list to_records(const char* name, const auto& rows) {
  const py::object record = record_class(name);
  py::list list;
  for (const auto& [word, number] : rows) list.append(record(to_str(word), number));
  return list;
}

py::list find_similar(const OpenDictionary& self, const Text& word, unsigned distance, Limit limit,
                      bool transpositions, bool ignore_case, bool ignore_accents,
                      std::uint64_t max_work) {
  const Tolerance tolerance{distance, transpositions, ignore_case, ignore_accents};
  Budget work(max_work, make_signal_check());
  return to_records("Match", without_gil([&] {
                      return fuzzy(self.words, word.bytes,
                                   {tolerance, limit.value_or(UINT64_MAX), {}, &work});
                    }));
}

py::list find_heaviest(const OpenDictionary& self, const Text& prefix, Limit limit,
                       unsigned distance, bool transpositions, bool ignore_case,
                       bool ignore_accents, std::uint64_t max_work) {
  const Tolerance tolerance{distance, transpositions, ignore_case, ignore_accents};
  Budget work(max_work, make_signal_check());
  return to_records("Completion", without_gil([&] {
                      return complete(self.words, prefix.bytes,
                                      {limit.value_or(UINT64_MAX), tolerance, &work});
                    }));
}

}  // namespace

void define_searches(DictionaryClass& dictionary) {
  const py::arg_v transpositions = "transpositions"_a = true;
  const py::arg_v ignore_case = "ignore_case"_a = false;
  const py::arg_v ignore_accents = "ignore_accents"_a = false;
  const py::arg_v max_work = "max_work"_a = kDefaultSearchSteps;
  dictionary.def("__iter__", list_all)
      .def("prefix", list_prefix, "prefix"_a, py::kw_only(), ignore_case, ignore_accents, max_work,
           "The words that start with the prefix.")
      .def("count", count_prefix, "prefix"_a, py::kw_only(), ignore_case, ignore_accents, max_work,
           "How many words start with the prefix.")
      .def("keys", list_all, "The words, so that dict() takes a dictionary that has values.")
      .def("values", list_items<Listing::Items::kValues>, "prefix"_a = "",
           "The values of the words with the prefix.")
      .def("items", list_items<Listing::Items::kPairs>, "prefix"_a = "",
           "The words with the prefix, and their values.")
      .def("range", list_range, "start"_a = "", "stop"_a = py::none(),
           "The words w with start <= w < stop.")
      .def("grep", list_matches, "pattern"_a, py::kw_only(), max_work,
           "The words that a regular expression matches as a whole.")
      .def("prefixes_of", prefixes_in, "text"_a, "The words that start the text, shortest first.")
      .def("longest_prefix_of", longest_prefix_in, "text"_a, "The longest of those, or None.")
      .def("fuzzy", find_similar, "word"_a, "distance"_a = 1, py::kw_only(), "limit"_a = py::none(),
           transpositions, ignore_case, ignore_accents, max_work,
           "The words within an edit distance, nearest first.")
      .def("complete", find_heaviest, "prefix"_a, "limit"_a = 10, py::kw_only(), "distance"_a = 0,
           transpositions, ignore_case, ignore_accents, max_work,
           "The heaviest words that start with the prefix.");
}

}  // namespace minlex::python
