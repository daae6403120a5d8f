#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>
#include <ostream>

#include "compiler/automata/text/lines.h"
#include "minlex/automata/text.h"

namespace minlex::automata {
namespace {

// The text's own numbers.
struct AttEntries {
  std::vector<std::array<std::uint32_t, 3>> arcs;
  std::vector<std::pair<std::uint32_t, bool>> states;  // With whether each accepts.
  std::optional<std::uint32_t> start;
};

std::uint32_t read_number(const TextLines& lines, std::string_view field, const char* remedy) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), number);
  if (error != std::errc() || end != field.data() + field.size()) {
    lines.fail(quote(field) + " is not a whole number below 2^32; " + remedy);
  }
  return number;
}

// OpenFst writes 0, or nothing, for what is there, and Infinity for what is not.
bool is_present(const TextLines& lines, std::string_view weight) {
  if (weight.empty()) return true;
  double value = 1;
  const char* end = std::from_chars(weight.data(), weight.data() + weight.size(), value).ptr;
  if (end != weight.data() + weight.size() || (value != 0 && value != HUGE_VAL)) {
    lines.fail(quote(weight) +
               " would be a weight or an output, and automata here have neither; "
               "use `fstmap --map_type=rmweight` and `fstprint --acceptor`");
  }
  return value == 0;
}

AttEntries read_entries(std::string_view text, std::string_view name) {
  constexpr const char* kForm =
      "a line is SOURCE TARGET LABEL for an arc, or STATE for a final state";
  TextLines lines(text, name);
  AttEntries entries;
  for (std::string_view line; lines.next(line);) {
    std::array<std::string_view, 4> fields;
    std::size_t count = 0;
    for (; skip_blanks(line); ++count) {
      if (count == fields.size()) lines.fail(std::string("too many fields; ") + kForm);
      fields[count] = take_token(line, "#");
    }
    if (count == 0) continue;
    const std::uint32_t source = read_number(lines, fields[0], kForm);
    if (!entries.start) entries.start = source;
    if (count <= 2) {
      entries.states.emplace_back(source, is_present(lines, fields[1]));
      continue;
    }
    const std::array arc{
        source, read_number(lines, fields[1], kForm),
        read_number(lines, fields[2], "write labels as numbers, such as 97 for a and 0 for ε")};
    if (is_present(lines, fields[3])) entries.arcs.push_back(arc);
  }
  return entries;
}

// Those that occur, in increasing order.
std::vector<std::uint32_t> state_numbers(const AttEntries& entries) {
  const auto for_each_number = [&](const auto& visit) {
    for (const auto& arc : entries.arcs) visit(arc[0]), visit(arc[1]);
    for (const auto& state : entries.states) visit(state.first);
    if (entries.start) visit(*entries.start);
  };
  // Most texts number densely, and need no sorting.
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

class AttWriter {
 public:
  explicit AttWriter(std::ostream& out) : out_(out) {}

  void line(std::initializer_list<std::uint32_t> fields) {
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

NumberedNfa read_att(std::string_view text, std::string_view name) {
  AttEntries entries = read_entries(text, name);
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
  // Of several lines about a state, the last holds.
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
