#include "compiler/layout/compact/phrases.h"

#include <algorithm>
#include <cassert>

#include "compiler/layout/compact/phrase_book.h"
#include "compiler/layout/measured_states.h"
#include "runtime/internal/compact_format.h"

namespace minlex::compact {
namespace {

// Calls use(first state, labels) for each maximal run of two or more arcs that phrases can replace.
void for_each_chain(const detail::StateTable& states, const std::vector<std::uint8_t>& in_degrees,
                    const auto& use) {
  // A phrase stores no target: the target's arcs follow it in the stream. So the target must be the
  // previous state in canonical order, and must have arcs.
  const auto leads_to_next = [&](StateId state) {
    const auto arcs = states.view(state).transitions;
    return !arcs.empty() && arcs.back().target + 1 == state &&
           !states.view(state - 1).transitions.empty();
  };
  std::string labels;
  for (auto state = static_cast<StateId>(states.size()); state-- > 0;) {
    if (!leads_to_next(state)) continue;
    const StateId first = state;
    labels.assign(1, static_cast<char>(states.view(state).transitions.back().label));
    while (is_chain_state(states.view(state - 1), in_degrees[state - 1]) &&
           leads_to_next(state - 1))
      labels += static_cast<char>(states.view(--state).transitions[0].label);
    if (labels.size() > 1) use(first, labels);
  }
}

PhraseBook learn_phrases(const detail::StateTable& states,
                         const std::vector<std::uint8_t>& in_degrees) {
  constexpr std::size_t kSampleBytes = 2 << 20;
  std::size_t bytes = 0;
  for_each_chain(states, in_degrees,
                 [&](StateId, const std::string& labels) { bytes += labels.size() + 4; });
  const std::size_t stride = (bytes / kSampleBytes) + 1;
  std::vector<std::string> sample;
  std::size_t seen = 0;
  for_each_chain(states, in_degrees, [&](StateId, const std::string& labels) {
    if (seen++ % stride == 0) sample.push_back(labels);
  });
  return {sample, stride};
}

}  // namespace

Phrases::Phrases(const detail::StateTable& states, const std::vector<std::uint8_t>& in_degrees) {
  PhraseBook book = learn_phrases(states, in_degrees);
  tokens_.resize(states.size());
  std::vector<std::pair<std::uint64_t, PhraseBook::Token>> uses(book.size());
  for_each_chain(states, in_degrees, [&](StateId state, const std::string& labels) {
    for (const PhraseBook::Token token : book.parse(labels)) {
      if (token >= PhraseBook::kFirstPhrase) {
        tokens_[state] = token;
        uses[token] = {uses[token].first + 1, token};
      }
      --state;
      for (std::size_t i = 1; i < book.text(token).size(); ++i) tokens_[state--] = kHidden;
    }
  });
  std::ranges::sort(uses, std::greater());
  phrases_.resize(book.size());
  for (const auto& [count, token] : uses) {
    if (count == 0) break;
    const std::string& phrase = book.text(token);
    assert(phrase.size() >= 2 && phrase.size() <= format::kLongestPhrase);
    std::vector<std::uint32_t>& list = lists_[static_cast<std::uint8_t>(phrase[0])];
    phrases_[token] = {static_cast<std::uint32_t>(list.size()),
                       static_cast<std::uint32_t>(phrase.size())};
    list.push_back(static_cast<std::uint32_t>((text_.size() << 8U) | (phrase.size() - 1)));
    text_.append(phrase, 1);
  }
}

}  // namespace minlex::compact
