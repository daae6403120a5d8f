// The methods of a dictionary of records.

#include <pybind11/stl.h>

#include <utility>
#include <vector>

#include "base/internal/utf8.h"
#include "bindings/python/module.h"
#include "bindings/python/words.h"

namespace minlex::python {
namespace {

using namespace py::literals;

// A value that is not text is compared as JSON writes it, and None as the empty value.
std::string condition_value(py::handle value) {
  if (value.is_none()) return {};
  if (!py::isinstance<py::int_>(value) && !py::isinstance<py::float_>(value))
    return to_text(value).bytes;
  return to_text(py::module_::import("json").attr("dumps")(value)).bytes;
}

std::vector<std::pair<std::string, std::string>> conditions_in(const py::object& where) {
  if (!where.is_none() && !py::hasattr(where, "keys"))
    throw py::type_error("`where` maps fields to values, as in {'country': 'FR'}");
  std::vector<std::pair<std::string, std::string>> conditions;
  for (const auto& [field, wanted] : where.is_none() ? py::dict() : py::dict(where)) {
    const bool is_many = py::isinstance<py::iterable>(wanted) &&
                         !WordEncoder().try_encode(wanted) && !py::isinstance<py::str>(wanted);
    const py::tuple values =
        is_many ? py::tuple(py::reinterpret_borrow<py::object>(wanted)) : py::make_tuple(wanted);
    const std::string title = to_text(field).bytes;
    if (values.empty())
      throw Error(ErrorCode::kInvalidArgument, "`where` has no value for " + quote(title));
    for (const py::handle value : values) conditions.emplace_back(title, condition_value(value));
  }
  return conditions;
}

Typed<"list[Hit]"> find_rows(const OpenDictionary& self, const Text& query,
                             std::optional<std::uint64_t> limit,
                             const Typed<"Optional[Mapping[str, object]]">& where,
                             const Distance& distance, std::uint64_t offset,
                             std::uint64_t max_work) {
  const auto texts = conditions_in(where);
  std::vector<Condition> conditions;
  conditions.reserve(texts.size());
  for (const auto& [field, value] : texts) conditions.push_back({field, value});
  const SearchRequest request{query.bytes, limit.value_or(kNoLimit), conditions,
                              distance_in(distance), offset};
  const FileLexicon lexicon = self.lexicon.with_work(max_work, make_signal_check());
  const SearchResult result = without_gil([&] { return lexicon.search(request); });

  const py::object record = record_class("Hit");
  const py::object parse = py::module_::import("json").attr("loads");
  py::list list;
  for (const SearchHit& hit : result.hits) {
    const auto index_of = [&](std::size_t byte) {
      return count_characters(std::string_view(hit.name).substr(0, byte));
    };
    py::list highlights;
    for (const auto [start, end] : hit.highlights)
      highlights.append(py::make_tuple(index_of(start), index_of(end)));
    list.append(record(parse(to_str(hit.record)), hit.distance, to_str(hit.field), to_str(hit.name),
                       highlights));
  }
  return list;
}

template <std::vector<std::string> DictionaryInfo::* kTitles>
Typed<"list[str]"> titles_of(const OpenDictionary& self) {
  return to_list(self.words().info().*kTitles);
}

}  // namespace

void define_records(DictionaryClass& dictionary) {
  dictionary
      .def("search", find_rows, "query"_a, "limit"_a = SearchRequest().limit, py::kw_only(),
           "where"_a = py::none(), "distance"_a = "auto", "offset"_a = 0,
           "max_work"_a = kDefaultSearchSteps,
           "The rows whose names best match the query, after the first `offset`. `where` maps each "
           "field to its value, or to several of which a row must have one.")
      .def_property("records",
                    [](const OpenDictionary& self) { return self.words().info().records; })
      .def_property("search_columns", titles_of<&DictionaryInfo::search_columns>)
      .def_property("filter_columns", titles_of<&DictionaryInfo::filter_columns>);
}

}  // namespace minlex::python
