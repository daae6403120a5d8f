#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "minlex/case_rules.h"
#include "minlex/dictionary.h"
#include "runtime/internal/container.h"
#include "runtime/internal/record_index.h"
#include "runtime/internal/storage.h"
#include "runtime/internal/values.h"
#include "runtime/internal/weights.h"

// Access to what a dictionary's file holds besides its automaton. The references that these
// functions return are valid as long as the dictionary.
namespace minlex {

const Container& container_of(const Dictionary& dictionary) noexcept;
const Weights& stored_weights(const Dictionary& dictionary) noexcept;
const Values& stored_values(const Dictionary& dictionary) noexcept;
// Returns null unless the dictionary has records.
const RecordIndex* stored_records(const Dictionary& dictionary) noexcept;

// Returns the language of the dictionary's tag, in lower case and without a region or a script.
std::string primary_language(const Dictionary& dictionary);
// Returns the case rules of that language, or those that the spelling rules ask for.
CaseRules case_rules_of(const Dictionary& dictionary);

// Opens the dictionary nested in the section of this kind, or returns nullopt if there is no such
// section. The result keeps the outer file open.
std::optional<Dictionary> inner_dictionary(const Dictionary& dictionary, std::uint32_t kind);

// Returns the same file as a dictionary whose words include any hidden readings, and any links.
Dictionary as_stored(const Dictionary& dictionary);

// Returns the dictionary whose words are each a form, NUL and its readings, wherever the file holds
// it. Only a file compiled from a table of analyses has one.
std::optional<Dictionary> readings_of(const Dictionary& dictionary);

// Opens a file that is still being written. Its checksum does not exist yet and is not checked.
Dictionary dictionary_in(const Storage& storage, std::string name = kMemoryName);

// Drops a mapped file's pages from this process's memory. They are mapped again on their next use.
void release_pages(const Dictionary& dictionary) noexcept;

}  // namespace minlex
