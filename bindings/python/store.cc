#include "minlex/store.h"

#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <mutex>
#include <unordered_map>

#include "bindings/python/module.h"
#include "bindings/python/words.h"

namespace minlex::python {
namespace {

using namespace py::literals;

// The store's threads cannot take the GIL, so their warnings wait here for the next call.
struct PendingWarnings {
  std::mutex mutex;
  std::vector<std::string> messages;
};

// The C++ object inside a minlex.Store. The GIL guards `store`.
struct OpenStore {
  static constexpr Kind kKind = Kind::kStore;
  static constexpr std::string_view kAnnotation = "Store";

  // A call keeps the store open until it returns, even if another thread closes it.
  std::shared_ptr<Store> get() const {
    std::unique_lock lock(warnings->mutex);
    const std::vector<std::string> messages = std::exchange(warnings->messages, {});
    lock.unlock();
    for (const std::string& message : messages)
      py::module_::import("warnings").attr("warn")(to_str(message));
    if (!store) throw Error(ErrorCode::kInvalidArgument, "the store is closed");
    return store;
  }

  std::shared_ptr<Store> store;
  std::shared_ptr<PendingWarnings> warnings = std::make_shared<PendingWarnings>();
};

OpenStore open_store(const std::filesystem::path& folder, std::uint64_t max_waiting_bytes,
                     const Typed<"float">& merge_after) {
  constexpr std::size_t kMostWarnings = 100;
  const double seconds = py::float_(merge_after);
  if (std::isnan(seconds) || std::abs(seconds) > 1e9)
    throw Error(ErrorCode::kInvalidArgument, "merge_after must be from 0 to a year");
  OpenStore opened;
  const StoreOptions options{max_waiting_bytes,
                             std::chrono::milliseconds(std::llround(seconds * 1000)),
                             [pending = opened.warnings](const std::string& message) {
                               const std::scoped_lock lock(pending->mutex);
                               if (pending->messages.size() < kMostWarnings)
                                 pending->messages.push_back(message);
                             }};
  opened.store = without_gil([&] { return std::make_shared<Store>(folder, options); });
  opened.get();
  return opened;
}

void close_store(OpenStore& self) {
  std::shared_ptr<Store> store = std::move(self.store);
  without_gil([&] { store.reset(); });
}

// Runs `write` on the store, without the GIL.
Typed<"WriteResult"> commit(const OpenStore& self, const std::optional<Text>& request_id,
                            std::optional<std::uint64_t> since, const auto& write) {
  const std::shared_ptr<Store> store = self.get();
  const WriteTerms terms{request_id ? request_id->bytes : std::string_view(), since};
  const WriteResult result = without_gil([&] { return write(*store, terms); });
  return record_class("WriteResult")(result.revision, result.added, result.removed,
                                     result.is_repeat);
}

// Copies a batch out of Python's objects.
class GivenBatch {
 public:
  void take_words(py::handle words, std::vector<std::string_view> WriteBatch::* list) {
    for (const py::handle word : iterate_words(words)) (batch_.*list).push_back(keep(word));
  }

  // Calls set(entry, object) for each item of a mapping, unless that is None.
  void take_entries(const py::object& mapping, const auto& set) {
    if (mapping.is_none()) return;
    if (!py::hasattr(mapping, "items"))
      throw py::type_error("expected a mapping whose keys are words");
    for (const py::handle item : py::object(mapping.attr("items")())) {
      const auto [word, given] = item.cast<std::pair<py::object, py::object>>();
      const std::string_view kept = keep(word);
      const auto [place, is_new] = places_.try_emplace(kept, batch_.entries.size());
      if (is_new) batch_.entries.push_back({kept});
      set(batch_.entries[place->second], given);
    }
  }

  std::string_view keep(py::handle text) {
    // An endless iterable must not fill the memory.
    if (texts_.size() > 4 * kMaxBatchWords)
      throw Error(ErrorCode::kLimit, "a write holds at most 10000 words; split it");
    return texts_.emplace_back(encoder_.encode(text));
  }

  const WriteBatch& batch() const noexcept { return batch_; }

 private:
  WordEncoder encoder_;
  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, std::size_t> places_;
  WriteBatch batch_;
};

template <typename Number>
Number number_for(const WordEntry& entry, py::handle given) {
  const py::int_ number = whole_number(given);
  using Range = std::numeric_limits<Number>;
  if (number >= py::int_(Range::min()) && number <= py::int_(Range::max()))
    return number.cast<Number>();
  throw Error(ErrorCode::kBadInput, "the number for " + quote(entry.word) + " must be from " +
                                        std::to_string(Range::min()) + " to " +
                                        std::to_string(Range::max()));
}

Typed<"WriteResult"> write_batch(const OpenStore& self, const Text& name,
                                 const Typed<"Iterable[_Text]">& add,
                                 const Typed<"Iterable[_Text]">& remove,
                                 const Typed<"Optional[Mapping[_Key, int]]">& weights,
                                 const Typed<"Optional[Mapping[_Key, int]]">& add_weights,
                                 const Typed<"Optional[Mapping[_Key, _Text]]">& values,
                                 const std::optional<Text>& request_id,
                                 std::optional<std::uint64_t> since) {
  if (py::isinstance(add, py::module_::import("collections.abc").attr("Mapping")))
    throw py::type_error("add takes words alone; pass a mapping as weights= or values=");
  GivenBatch given;
  given.take_words(add, &WriteBatch::add);
  given.take_words(remove, &WriteBatch::remove);
  given.take_entries(weights, [](WordEntry& entry, py::handle number) {
    entry.weight = number_for<std::uint64_t>(entry, number);
  });
  given.take_entries(add_weights, [](WordEntry& entry, py::handle number) {
    entry.add_weight = number_for<std::int64_t>(entry, number);
  });
  given.take_entries(values,
                     [&](WordEntry& entry, py::handle value) { entry.value = given.keep(value); });
  return commit(self, request_id, since, [&](Store& store, const WriteTerms& terms) {
    return store.write(name.bytes, given.batch(), terms);
  });
}

Typed<"WriteResult"> create_dictionary(const OpenStore& self, const Text& name,
                                       const Typed<"Optional[Dictionary]">& source, bool ids,
                                       bool weights, bool values, bool raw,
                                       const std::optional<Text>& request_id) {
  const OpenDictionary* const file =
      source.is_none() ? nullptr : &object_in<OpenDictionary>(source);
  if (file != nullptr && (ids || weights || values || raw)) {
    throw Error(
        ErrorCode::kInvalidArgument,
        "ids, weights, values and raw are for an empty dictionary; build the source with them");
  }
  return commit(self, request_id, {}, [&](Store& store, const WriteTerms& terms) {
    return file != nullptr
               ? store.create(name.bytes, file->file(), terms)
               : store.create(name.bytes, DictionaryTraits{ids, weights, values, raw}, terms);
  });
}

Typed<"WriteResult"> replace_dictionary(const OpenStore& self, const Text& name,
                                        const OpenDictionary& source, bool discard_writes,
                                        const std::optional<Text>& request_id,
                                        std::optional<std::uint64_t> since) {
  return commit(self, request_id, since, [&](Store& store, const WriteTerms& terms) {
    return store.replace(name.bytes, source.file(),
                         discard_writes ? EarlierWrites::kDiscard : EarlierWrites::kRefuse, terms);
  });
}

Typed<"WriteResult"> drop_dictionary(const OpenStore& self, const Text& name,
                                     const std::optional<Text>& request_id,
                                     std::optional<std::uint64_t> since) {
  return commit(self, request_id, since, [&](Store& store, const WriteTerms& terms) {
    return store.drop(name.bytes, terms);
  });
}

OpenDictionary read_dictionary(const OpenStore& self, const Text& name) {
  const LiveVersion version = self.get()->read(name.bytes);
  return without_gil([&] { return OpenDictionary(version); });
}

bool has_dictionary(const OpenStore& self, const Text& name) {
  return std::ranges::binary_search(self.get()->names(), name.bytes);
}

}  // namespace

void define_store(py::module_& module) {
  const StoreOptions usual;
  const py::arg_v no_id = "request_id"_a = py::none();
  const py::arg_v no_revision = "if_unchanged_since"_a = py::none();
  Class<OpenStore>(module, "minlex._minlex.Store",
                   "Named dictionaries in a folder, whose words can change.")
      .def_init(open_store, "folder"_a, py::kw_only(),
                "max_waiting_bytes"_a = usual.max_waiting_bytes,
                "merge_after"_a = std::chrono::duration<double>(usual.merge_after).count(),
                "Opens the folder, or creates it.")
      .def("close", close_store, "Lets another store open the folder.")
      .def("__enter__", [](const Typed<"Store">& self) { return self; })
      .def(
          "__exit__",
          [](OpenStore& self, const Typed<"object">&, const Typed<"object">&,
             const Typed<"object">&) { close_store(self); },
          "kind"_a, "error"_a, "traceback"_a)
      .def("__getitem__", read_dictionary, "name"_a,
           "The dictionary as it is now. Later writes do not change it.")
      .def("__contains__", has_dictionary, "name"_a)
      .def(
          "__iter__", [](const OpenStore& self) -> Typed<"Iterator[str]"> {
            return py::iter(to_list(self.get()->names()));
          })
      .def_property("revision", [](const OpenStore& self) { return self.get()->revision(); })
      .def("write", write_batch, "name"_a, py::kw_only(), "add"_a = py::tuple(),
           "remove"_a = py::tuple(), "weights"_a = py::none(), "add_weights"_a = py::none(),
           "values"_a = py::none(), no_id, no_revision,
           "Applies one batch, whole or not at all, and returns once it is on disk.")
      .def("create", create_dictionary, "name"_a, "source"_a = py::none(), py::kw_only(),
           "ids"_a = false, "weights"_a = false, "values"_a = false, "raw"_a = false, no_id,
           "Creates a dictionary, empty or as a copy of the source.")
      .def("replace", replace_dictionary, "name"_a, "source"_a, py::kw_only(),
           "discard_writes"_a = false, no_id, no_revision,
           "Makes the dictionary a copy of the source.")
      .def("drop", drop_dictionary, "name"_a, py::kw_only(), no_id, no_revision);
}

}  // namespace minlex::python
