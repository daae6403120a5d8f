// The methods that find words inside texts.

#include <pybind11/stl.h>

#include <memory>
#include <utility>
#include <vector>

#include "base/internal/utf8.h"
#include "bindings/python/gil.h"
#include "bindings/python/module.h"
#include "bindings/python/words.h"
#include "minlex/scan_stream.h"

namespace minlex::python {
namespace {

using namespace py::literals;

// Keeps occurrences while a scan runs without the GIL.
class KeptOccurrences {
 public:
  bool keep(const OccurrenceBatch& batch) {
    for (const Occurrence& found : batch.occurrences) {
      spans_.emplace_back(found.start, found.end);
      words_.add(found.word);
    }
    ids_.insert(ids_.end(), batch.ids.begin(), batch.ids.end());
    for (const std::string_view value : batch.values) values_.add(value);
    return true;
  }

  // Turns the offsets into indexes of characters. A byte that is not UTF-8 was a surrogate escape.
  void count_in_characters(std::string_view text) {
    const auto advance = [&](std::string_view& rest, std::uint64_t to) {
      std::size_t count = 0;
      for (; text.size() - rest.size() < to; ++count) take_character(rest);
      return count;
    };
    std::string_view from_start = text;
    std::size_t index = 0;
    for (auto& [start, end] : spans_) {
      start = index += advance(from_start, start);
      std::string_view from_end = from_start;
      end = index + advance(from_end, end);
    }
  }

  py::list to_records() const {
    const py::object record = record_class("Occurrence");
    const std::vector<std::string_view> words = words_.views();
    const std::vector<std::string_view> values = values_.views();
    py::list list;
    for (std::size_t i = 0; i < spans_.size(); ++i) {
      raise_signals();
      list.append(record(
          spans_[i].first, spans_[i].second, to_str(words[i]),
          ids_.empty() ? py::object(py::none()) : py::int_(ids_[i]),
          values.empty() ? py::object(py::none()) : py::bytes(values[i].data(), values[i].size())));
    }
    return list;
  }

 private:
  std::vector<std::pair<std::uint64_t, std::uint64_t>> spans_;
  WordBatch words_;
  std::vector<std::uint64_t> ids_;
  WordBatch values_;
};

Typed<"list[Occurrence]"> scan_text(const OpenDictionary& self, const Typed<"_Text">& text,
                                    bool overlapping, bool whole_words, bool ignore_case,
                                    bool ignore_accents, bool ids, bool values,
                                    std::uint64_t max_work) {
  const std::string bytes = to_text(text).bytes;
  KeptOccurrences kept;
  const ScanRequest request{bytes,
                            {overlapping, whole_words, ignore_case, ignore_accents},
                            [&](const OccurrenceBatch& batch) { return kept.keep(batch); },
                            ids,
                            values};
  without_gil([&] { return self.lexicon.with_work(max_work, make_signal_check()).scan(request); });
  if (py::isinstance<py::str>(text) && ascii_prefix_size(bytes) != bytes.size())
    kept.count_in_characters(bytes);
  return kept.to_records();
}

// Gives the occurrences in one piece of a file after another. It holds the GIL, so that threads may
// share its iterator.
class FileScan {
 public:
  FileScan(FileLexicon lexicon, ScanRequest settings)
      : lexicon_(std::move(lexicon)), stream_(lexicon_, with_receiver(std::move(settings))) {}
  FileScan(const FileScan&) = delete;
  FileScan& operator=(const FileScan&) = delete;
  ~FileScan() = default;

  // Returns None after the last piece.
  py::object next(const py::object& file) {
    if (has_ended_) return py::none();
    const py::object piece = file.attr("read")(1 << 20);
    if (!py::isinstance<py::bytes>(piece))
      throw py::type_error("expected a file that is open in binary mode");
    const auto bytes = piece.cast<std::string>();
    has_ended_ = bytes.empty();
    has_ended_ ? stream_.finish() : static_cast<void>(stream_.add(bytes));
    return std::exchange(kept_, {}).to_records();
  }

 private:
  ScanRequest with_receiver(ScanRequest settings) {
    settings.on_batch = [this](const OccurrenceBatch& batch) { return kept_.keep(batch); };
    return settings;
  }

  FileLexicon lexicon_;
  KeptOccurrences kept_;
  ScanStream stream_;
  bool has_ended_ = false;
};

Typed<"Iterator[Occurrence]"> scan_open_file(const OpenDictionary& self,
                                             const Typed<"IO[bytes]">& file, bool overlapping,
                                             bool whole_words, bool ignore_case,
                                             bool ignore_accents, bool ids, bool values,
                                             std::uint64_t max_work) {
  if (!py::hasattr(file, "read"))
    throw py::type_error("expected a file that is open in binary mode, as from open(path, 'rb')");
  const auto scan = std::make_shared<FileScan>(
      self.lexicon.with_work(max_work, raise_signals),
      ScanRequest{{}, {overlapping, whole_words, ignore_case, ignore_accents}, {}, ids, values});
  const py::cpp_function next([scan, file = py::object(file)] { return scan->next(file); });
  const py::object pieces = py::module_::import("builtins").attr("iter")(next, py::none());
  return py::module_::import("itertools").attr("chain").attr("from_iterable")(pieces);
}

std::vector<std::string> suffixes_in(const OpenDictionary& self, std::string_view text,
                                     const SuffixOptions& options) {
  return std::move(self.lexicon.with_work(kDefaultSearchSteps, raise_signals)
                       .suffixes_of({{&text, 1}, options})
                       .suffixes.front());
}

Typed<"list[str]"> all_suffixes_in(const OpenDictionary& self, const Text& text, const Text& at,
                                   bool ignore_case, bool ignore_accents) {
  return to_list(suffixes_in(self, text.bytes, {at.bytes, false, ignore_case, ignore_accents}));
}

Typed<"Optional[str]"> longest_suffix_in(const OpenDictionary& self, const Text& text,
                                         const Text& at, bool ignore_case, bool ignore_accents) {
  const std::vector<std::string> words =
      suffixes_in(self, text.bytes, {at.bytes, true, ignore_case, ignore_accents});
  return words.empty() ? py::object(py::none()) : to_str(words.front());
}

}  // namespace

void define_scanning(DictionaryClass& dictionary) {
  const py::arg_v ignore_case = "ignore_case"_a = false;
  const py::arg_v ignore_accents = "ignore_accents"_a = false;
  const auto define_scan = [&](const char* name, auto function, const py::arg& source,
                               const char* help) {
    dictionary.def(name, function, source, py::kw_only(), "overlapping"_a = false,
                   "whole_words"_a = false, ignore_case, ignore_accents, "ids"_a = false,
                   "values"_a = false, "max_work"_a = kDefaultSearchSteps, help);
  };
  define_scan("scan", scan_text, "text"_a,
              "Where the words occur in a text: the leftmost and longest, or all that overlap.");
  define_scan("scan_file", scan_open_file, "file"_a,
              "The same for a binary file of any size, which is read as the results are.");
  dictionary
      .def("suffixes_of", all_suffixes_in, "text"_a, py::kw_only(), "at"_a = "", ignore_case,
           ignore_accents,
           "The words that end the text, shortest first. With `at`, only after those characters.")
      .def("longest_suffix_of", longest_suffix_in, "text"_a, py::kw_only(), "at"_a = "",
           ignore_case, ignore_accents, "The longest of those, or None.");
}

}  // namespace minlex::python
