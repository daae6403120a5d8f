// Finds all overlapping occurrences of a list's words in a text. Prints the seconds for the fastest
// pass, the occurrences' number and digest, the seconds to get ready, and the bytes in use.
// Usage: minlex-scan-trial DICT TEXT [longest] [whole] [folded], or minlex-scan-trial --hyperscan
// LIST TEXT

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <iterator>
#include <memory>
#include <string>
#include <vector>

#ifdef MINLEX_HAS_HYPERSCAN
#include <hs/hs.h>
#endif

#include "minlex/scanner.h"

namespace {

// The digest does not depend on the order of the occurrences.
struct Tally {
  void add(std::uint64_t start, std::uint64_t end) noexcept {
    ++count;
    digest += start * end;
  }

  std::uint64_t count = 0;
  std::uint64_t digest = 0;
};

std::string read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error(path + ": unreadable");
  return {std::istreambuf_iterator<char>(file), {}};
}

double seconds_for(const auto& job) {
  const auto start = std::chrono::steady_clock::now();
  job();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void report(const auto& pass, double seconds_to_get_ready, std::size_t bytes) {
  Tally tally;
  double best = 1e9;
  for (int round = 0; round < 5; ++round)
    best = std::min(best, seconds_for([&] { tally = pass(); }));
  std::cout << best << ' ' << tally.count << ' ' << tally.digest << ' ' << seconds_to_get_ready
            << ' ' << bytes << '\n';
}

// Each pass makes a new scanner, so its time includes building the filter.
void time_minlex(const std::string& path, const std::string& text,
                 const minlex::ScanOptions& options) {
  const double opening = seconds_for([&] { minlex::Dictionary::open(path); });
  const auto dictionary = minlex::Dictionary::open(path);
  const auto pass = [&] {
    Tally tally;
    const auto add = [&](const minlex::OccurrenceBatch& batch) {
      Tally local = tally;
      for (const minlex::Occurrence& found : batch.occurrences) local.add(found.start, found.end);
      tally = local;
      return true;
    };
    minlex::Scanner(dictionary).scan({text, options, add});
    return tally;
  };
  report(pass, opening, dictionary.bytes().size());
}

#ifdef MINLEX_HAS_HYPERSCAN
void time_hyperscan(const std::string& list, const std::string& text) {
  std::vector<const char*> words;
  std::vector<std::size_t> sizes;
  std::vector<unsigned> ids;
  for (std::size_t start = 0; start < list.size(); start += sizes.back() + 1) {
    ids.push_back(static_cast<unsigned>(words.size()));
    words.push_back(&list[start]);
    sizes.push_back(list.find('\n', start) - start);
  }
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  const double building = seconds_for([&] {
    if (hs_compile_lit_multi(words.data(), nullptr, ids.data(), sizes.data(),
                             static_cast<unsigned>(words.size()), HS_MODE_BLOCK, nullptr, &database,
                             &error) != HS_SUCCESS)
      throw std::runtime_error(error->message);
  });
  hs_scratch_t* scratch = nullptr;
  std::size_t bytes = 0;
  if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS ||
      hs_database_size(database, &bytes) != HS_SUCCESS)
    throw std::runtime_error("Hyperscan has failed");
  struct Context {
    const std::vector<std::size_t>& sizes;
    Tally tally;
  };
  const auto add = [](unsigned id, auto /*start*/, auto end, unsigned /*flags*/, void* given) {
    Context& context = *static_cast<Context*>(given);
    context.tally.add(end - context.sizes[id], end);
    return 0;
  };
  const auto pass = [&] {
    Context context{sizes};
    hs_scan(database, text.data(), static_cast<unsigned>(text.size()), 0, scratch, add, &context);
    return context.tally;
  };
  report(pass, building, bytes);
}
#endif

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> given(argv + 1, argv + argc);
  if (given.size() < 2) throw std::runtime_error("run this through `scripts/bench --scan`");
  const auto has = [&](const char* word) { return std::ranges::count(given, word) != 0; };
  if (!has("--hyperscan")) {
    time_minlex(given[0], read_file(given[1]),
                {!has("longest"), has("whole"), has("folded"), has("folded")});
    return 0;
  }
#ifdef MINLEX_HAS_HYPERSCAN
  time_hyperscan(read_file(given.at(1)), read_file(given.at(2)));
#else
  throw std::runtime_error("this was built without Hyperscan");
#endif
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
