#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <numeric>
#include <ostream>

#include "automata/text/att_lines.h"
#include "minlex/automata/text.h"

namespace minlex::automata {
namespace {

// Returns the distinct state numbers that occur in `entries`, in increasing order.
std::vector<std::uint32_t> state_numbers(const AttEntries& entries) {
  const auto for_each_number = [&](const auto& visit) {
    for (const auto& arc : entries.arcs) visit(arc[0]), visit(arc[1]);
    for (const auto& state : entries.states) visit(state.first);
    if (entries.start) visit(*entries.start);
  };
  // Most texts number their states densely, so a bitmap avoids sorting. Only the numbers beyond the
  // bitmap are sorted.
  std::vector<bool> occurs((2 * entries.arcs.size()) + entries.states.size() + 1);
  std::vector<std::uint32_t> high;
  for_each_number([&](std::uint32_t number) {
    if (number >= occurs.size()) return high.push_back(number);
    occurs[number] = true;
  });
  std::vector<std::uint32_t> numbers;
  for (std::size_t number = 0; number < occurs.size(); ++number) {
    if (occurs[number]) numbers.push_back(static_cast<std::uint32_t>(number));
  }
  std::ranges::sort(high);
  std::ranges::unique_copy(high, std::back_inserter(numbers));
  return numbers;
}

// Writes lines of tab-separated numbers through a buffer. The caller must call flush() at the end.
class AttWriter {
 public:
  explicit AttWriter(std::ostream& out) : out_(out) {}

  void line(std::initializer_list<std::uint32_t> fields) {
    // A field takes at most 11 bytes, and at least 64 bytes of the buffer are free.
    assert(fields.size() >= 1 && fields.size() <= 3);
    for (const std::uint32_t field : fields) {
      end_ = std::to_chars(end_, end_ + 10, field).ptr;
      *end_++ = '\t';
    }
    end_[-1] = '\n';
    if (buffer_.data() + buffer_.size() - end_ < 64) flush();
  }

  void state(const Nfa& nfa, State state) {
    for (const Arc& arc : nfa.arcs(state)) line({state, arc.target, arc.symbol});
    if (nfa.is_final(state)) line({state});
  }

  void flush() {
    out_.write(buffer_.data(), end_ - buffer_.data());
    end_ = buffer_.data();
  }

 private:
  std::ostream& out_;
  std::array<char, 16384> buffer_{};
  char* end_ = buffer_.data();
};

}  // namespace

NumberedNfa read_att(std::string_view text, std::string_view name, Spelling spelling) {
  AttEntries entries = read_att_lines(text, name, spelling);
  std::vector<std::uint32_t> numbers = state_numbers(entries);
  const bool is_dense = numbers.empty() || numbers.back() + 1UL == numbers.size();
  const auto state_of = [&](std::uint32_t number) {
    return is_dense
               ? number
               : static_cast<State>(std::ranges::lower_bound(numbers, number) - numbers.begin());
  };
  Builder builder;
  builder.add_states(numbers.size());
  for (const auto& [source, target, label] : std::exchange(entries.arcs, {})) {
    builder.add_arc(state_of(source), label, state_of(target));
  }
  // If several lines say whether a state is final, the last one wins.
  std::vector<bool> is_final(numbers.size());
  for (const auto& [number, accepts] : entries.states) is_final[state_of(number)] = accepts;
  for (State state = 0; state < is_final.size(); ++state) {
    if (is_final[state]) builder.set_final(state);
  }
  if (entries.start) builder.add_initial(state_of(*entries.start));
  return {builder.build(), std::move(numbers)};
}

void write_att(const Nfa& nfa, std::ostream& out) {
  if (nfa.initial().empty()) return;
  AttWriter writer(out);
  // The first line of the text names the start state. If that state has no arc and is not final, it
  // is written with the weight Infinity, which means "not final".
  const State start = nfa.initial().size() == 1 ? nfa.initial().front() : nfa.size();
  if (start == nfa.size()) {
    for (const State state : nfa.initial()) writer.line({start, state, kEpsilon});
  } else if (nfa.arcs(start).empty() && !nfa.is_final(start)) {
    out << start << "\tInfinity\n";
  } else {
    writer.state(nfa, start);
  }
  for (State state = 0; state < nfa.size(); ++state) {
    if (state != start) writer.state(nfa, state);
  }
  writer.flush();
}

}  // namespace minlex::automata
