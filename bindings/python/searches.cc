#include <pybind11/stl.h>

#include <utility>

#include "bindings/python/listing.h"
#include "bindings/python/words.h"

namespace minlex::python {
namespace {

using namespace py::literals;
using Limit = std::optional<std::uint64_t>;

// These return the lexicon with a work limit and a check for Ctrl-C. They differ because a listing
// runs with the GIL held, and a search runs without it.
FileLexicon for_listing(const OpenDictionary& self, std::uint64_t max_work) {
  return self.lexicon.with_work(max_work, raise_signals);
}

FileLexicon for_search(const OpenDictionary& self, std::uint64_t max_work) {
  return self.lexicon.with_work(max_work, make_signal_check());
}

Listing list_all(const OpenDictionary& self) { return Listing(self.lexicon.range({})); }

Listing list_prefix(const OpenDictionary& self, const Text& prefix, bool ignore_case,
                    bool ignore_accents, std::uint64_t max_work) {
  return Listing(
      for_listing(self, max_work).prefix({prefix.bytes, {0, true, ignore_case, ignore_accents}}));
}

template <Listing::Items kItems, Annotation kName>
Typed<kName> list_items(const OpenDictionary& self, const Text& prefix) {
  // If the dictionary has no values, this throws now, and not at the first item.
  self.lexicon.value_of("");
  return new_instance(Listing(self.lexicon.prefix({prefix.bytes}), self.lexicon, kItems));
}

Listing list_range(const OpenDictionary& self, const Text& start, const std::optional<Text>& stop) {
  RangeRequest request{start.bytes};
  if (stop) request.to = stop->bytes;
  return Listing(self.lexicon.range(request));
}

Listing list_matches(const OpenDictionary& self, const Text& pattern, std::uint64_t max_work) {
  return Listing(for_listing(self, max_work).grep({pattern.bytes}));
}

std::uint64_t count_prefix(const OpenDictionary& self, const Text& prefix, bool ignore_case,
                           bool ignore_accents, std::uint64_t max_work) {
  const CountRequest request{prefix.bytes, {0, true, ignore_case, ignore_accents}};
  return without_gil([&] { return for_search(self, max_work).count(request); }).count;
}

Typed<"list[str]"> prefixes_in(const OpenDictionary& self, const Text& text) {
  py::list words;
  for (const std::string_view word : self.lexicon.prefixes_of({text.bytes}))
    words.append(to_str(word));
  return words;
}

Typed<"Optional[str]"> longest_prefix_in(const OpenDictionary& self, const Text& text) {
  const WordListing words = self.lexicon.prefixes_of({.text = text.bytes, .longest = true});
  const auto word = words.begin();
  return word != WordListing::end() ? py::object(to_str(*word)) : py::none();
}

// Each of `rows` is a word and a number.
py::list to_records(const char* name, const auto& rows) {
  const py::object record = record_class(name);
  py::list list;
  for (const auto& [word, number] : rows) list.append(record(to_str(word), number));
  return list;
}

Typed<"list[Match]"> find_similar(const OpenDictionary& self, const Text& word,
                                  const Distance& distance, Limit limit, bool transpositions,
                                  bool ignore_case, bool ignore_accents, std::uint64_t max_work) {
  const std::optional<unsigned> typos = distance_in(distance);
  const FuzzyRequest request{
      .word = word.bytes,
      .tolerance = {typos.value_or(0), transpositions, ignore_case, ignore_accents},
      .limit = limit.value_or(kNoLimit),
      .auto_distance = !typos};
  return to_records("Match",
                    without_gil([&] { return for_search(self, max_work).fuzzy(request); }).matches);
}

Typed<"list[Completion]"> find_heaviest(const OpenDictionary& self, const Text& prefix, Limit limit,
                                        const Distance& distance, bool transpositions,
                                        bool ignore_case, bool ignore_accents,
                                        std::uint64_t max_work, bool nearest_first) {
  const std::optional<unsigned> typos = distance_in(distance);
  const CompleteRequest request{
      .prefix = prefix.bytes,
      .tolerance = {typos.value_or(0), transpositions, ignore_case, ignore_accents},
      .limit = limit.value_or(kNoLimit),
      .nearest_first = nearest_first,
      .auto_distance = !typos};
  const CompleteResult found =
      without_gil([&] { return for_search(self, max_work).complete(request); });
  if (!nearest_first) return to_records("Completion", found.completions);
  const py::object record = record_class("NearCompletion");
  py::list list;
  for (const auto& [word, weight] : found.completions)
    list.append(record(to_str(word), weight, found.distances[list.size()]));
  return list;
}

Typed<"list[Arc]"> find_arcs(const OpenDictionary& self, const Text& word, std::uint64_t limit,
                             std::uint64_t depth) {
  const py::object record = record_class("Arc");
  py::list list;
  for (const NearbyArc& arc : self.lexicon.around({word.bytes, limit, depth}).arcs) {
    list.append(record(arc.source, arc.target, to_str(arc.label), arc.is_on_path, arc.is_final,
                       arc.has_more));
  }
  return list;
}

// Each of `rows` is a word and its tags.
py::list to_tagged_records(const char* name, const auto& rows) {
  const py::object record = record_class(name);
  py::list list;
  for (const auto& [word, tags] : rows) list.append(record(to_str(word), to_str(tags)));
  return list;
}

Typed<"list[Reading]"> find_readings(const OpenDictionary& self, const Text& word) {
  const std::string_view asked = word.bytes;
  return to_tagged_records("Reading", self.lexicon.analyze({{&asked, 1}}).readings.front());
}

Typed<"list[Form]"> find_forms(const OpenDictionary& self, const Text& lemma, Limit limit,
                               std::uint64_t max_work) {
  const FormsRequest request{lemma.bytes, limit.value_or(kNoLimit)};
  return to_tagged_records(
      "Form", without_gil([&] { return for_search(self, max_work).forms(request); }).forms);
}

}  // namespace

std::optional<unsigned> distance_in(const Distance& distance) {
  if (distance.equal(py::str("auto"))) return std::nullopt;
  try {
    return distance.cast<unsigned>();
  } catch (const py::cast_error&) {
    throw py::type_error("distance is a whole number from 0, or 'auto'");
  }
}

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
      .def("analyze", find_readings, "word"_a, "The lemma and the tags of each reading of a word.")
      .def("forms", find_forms, "lemma"_a, "limit"_a = py::none(), py::kw_only(), max_work,
           "The forms of a lemma, with their tags.")
      .def("keys", list_all, "The words, so that dict() takes a dictionary that has values.")
      .def("values", list_items<Listing::Items::kValues, "Iterator[bytes]">, "prefix"_a = "",
           "The values of the words with the prefix.")
      .def("items", list_items<Listing::Items::kPairs, "Iterator[tuple[str, bytes]]">,
           "prefix"_a = "", "The words with the prefix, and their values.")
      .def("range", list_range, "start"_a = "", "stop"_a = py::none(),
           "The words w with start <= w < stop.")
      .def("grep", list_matches, "pattern"_a, py::kw_only(), max_work,
           "The words that a regular expression matches as a whole.")
      .def("prefixes_of", prefixes_in, "text"_a, "The words that start the text, shortest first.")
      .def("longest_prefix_of", longest_prefix_in, "text"_a, "The longest of those, or None.")
      .def("fuzzy", find_similar, "word"_a, "distance"_a = FuzzyRequest().tolerance.distance,
           py::kw_only(), "limit"_a = py::none(), transpositions, ignore_case, ignore_accents,
           max_work, "The words within an edit distance, nearest first.")
      .def("complete", find_heaviest, "prefix"_a, "limit"_a = CompleteRequest().limit,
           py::kw_only(), "distance"_a = 0, transpositions, ignore_case, ignore_accents, max_work,
           "nearest_first"_a = false,
           "The heaviest words that start with the prefix, or with `nearest_first` those with the "
           "fewest typos. `distance` may be 'auto'.")
      .def("around", find_arcs, "word"_a, "limit"_a = AroundRequest().limit, py::kw_only(),
           "depth"_a = AroundRequest().depth, "The automaton's arcs around a word, for drawing.");
  const std::string start =
      "(self, prefix: _Text, limit: Optional[int] = 10, *, distance: _Distance = 0, "
      "transpositions: "
      "bool = True, ignore_case: bool = False, ignore_accents: bool = False, max_work: int = " +
      std::to_string(kDefaultSearchSteps) + ", nearest_first: ";
  declare_overloads(OpenDictionary::kAnnotation, "complete",
                    {start + "Literal[False] = False) -> list[Completion]",
                     start + "Literal[True]) -> list[NearCompletion]",
                     start + "bool) -> Union[list[Completion], list[NearCompletion]]"});
}

}  // namespace minlex::python
