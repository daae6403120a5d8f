#pragma once

#include <cstdint>
#include <optional>

#include "minlex/dictionary.h"
#include "runtime/internal/container.h"
#include "runtime/internal/storage.h"
#include "runtime/internal/values.h"
#include "runtime/internal/weights.h"

// What a dictionary's file holds beside its automaton. References last as long as the dictionary.
namespace minlex {

const Container& container_of(const Dictionary& dictionary) noexcept;
const Weights& stored_weights(const Dictionary& dictionary) noexcept;
const Values& stored_values(const Dictionary& dictionary) noexcept;

// The dictionary that a section holds, if the file has that section. It keeps the file open.
std::optional<Dictionary> inner_dictionary(const Dictionary& dictionary, std::uint32_t kind);

// Opens the bytes of a file that is still being written, and so has no checksum yet.
Dictionary dictionary_in(const Storage& storage);

// Lets go of a mapped file's pages, which come back when they are used.
void release_pages(const Dictionary& dictionary) noexcept;

}  // namespace minlex
