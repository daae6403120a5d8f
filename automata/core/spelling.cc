#include "minlex/automata/spelling.h"

#include <absl/container/flat_hash_map.h>

#include "automata/core/characters.h"
#include "base/internal/utf8.h"
#include "minlex/automata/operations.h"

namespace minlex::automata {

Word to_word(std::string_view text, Spelling spelling) {
  Word word;
  for (std::string_view rest = text; !rest.empty();) {
    const Utf8Character character = spelling == Spelling::kBytes
                                        ? Utf8Character{static_cast<std::uint8_t>(rest[0]), 1}
                                        : decode_utf8(rest);
    if (character.length == 0) throw Error(ErrorCode::kBadInput, quote(text) + " is not UTF-8");
    word.push_back(character.code_point == 0 ? nul_symbol(spelling) : character.code_point);
    rest.remove_prefix(character.length);
  }
  return word;
}

std::optional<std::string> to_text(std::span<const Symbol> word, Spelling spelling) {
  std::string text;
  for (const Symbol symbol : word) {
    const char32_t value = value_of(symbol, spelling);
    if (symbol == kEpsilon || symbol > nul_symbol(spelling) || !is_character(value))
      return std::nullopt;
    text +=
        spelling == Spelling::kBytes ? std::string(1, static_cast<char>(value)) : to_utf8(value);
  }
  return text;
}

Nfa encode_utf8(const Nfa& nfa, const Limits& limits) {
  Builder builder(limits);
  builder.add_states(nfa.size());
  // Maps (byte, target) to the added state whose only arc reads that byte and enters that target.
  // Characters with the same target thus share the states of their common suffix.
  absl::flat_hash_map<std::pair<Symbol, State>, State> before;
  for (State state = 0; state < nfa.size(); ++state) {
    if (nfa.is_final(state)) builder.set_final(state);
    for (const Arc& arc : nfa.arcs(state)) {
      const std::optional<std::string> text = to_text({&arc.symbol, 1}, Spelling::kCharacters);
      if (!text && arc.symbol != kEpsilon) {
        throw Error(ErrorCode::kBadInput,
                    "the label " + std::to_string(arc.symbol) + " is not a Unicode character");
      }
      Word bytes = text ? to_word(*text) : Word{kEpsilon};
      State target = arc.target;
      for (; bytes.size() > 1; bytes.pop_back()) {
        const auto [entry, is_new] = before.try_emplace({bytes.back(), target}, builder.size());
        if (is_new) builder.add_arc(builder.add_state(), bytes.back(), target);
        target = entry->second;
      }
      builder.add_arc(state, bytes.front(), target);
    }
  }
  for (const State state : nfa.initial()) builder.add_initial(state);
  return trim(builder.build());
}

}  // namespace minlex::automata
