#include "minlex/dot.h"

#include <ostream>
#include <unordered_map>
#include <vector>

#include "base/internal/messages.h"
#include "runtime/internal/changes.h"
#include "runtime/internal/links.h"

namespace minlex {
namespace {

std::string dot_label(char byte) {
  if (byte == '"' || byte == '\\') return {'\\', byte};
  const auto value = static_cast<unsigned char>(byte);
  if (value > ' ' && value < 0x7F) return {byte};
  return "0x" + hex_byte(byte);
}

}  // namespace

void write_dot(const Dictionary& dictionary, std::ostream& out) {
  refuse_linked(dictionary, "drawn");
  refuse_changed(dictionary, "drawn");
  out << "digraph dictionary {\n  rankdir=LR;\n  node [shape=circle];\n";
  std::vector<Cursor> states;
  std::unordered_map<std::uint64_t, std::size_t> numbers;
  const auto number_of = [&](const Cursor& cursor) {
    const auto [entry, is_new] = numbers.try_emplace(cursor.state_id(), states.size());
    if (is_new) states.push_back(cursor);
    return entry->second;
  };
  if (dictionary.size() != 0) number_of(dictionary.cursor());
  for (std::size_t source = 0; source < states.size() && out; ++source) {
    Cursor cursor = states[source];
    out << "  " << source << (cursor.is_word() ? " [shape=doublecircle];\n" : ";\n");
    for (bool more = cursor.to_first_child(); more; more = cursor.to_next_sibling()) {
      out << "  " << source << " -> " << number_of(cursor) << " [label=\""
          << dot_label(cursor.last_byte()) << "\"];\n";
    }
  }
  out << "}\n";
}

}  // namespace minlex
