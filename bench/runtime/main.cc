// Times queries on one word list, beside the peers. bench/run.py makes the files that it reads.
// Usage: minlex-bench STEM [--benchmark_... options]

#include <benchmark/benchmark.h>
#include <dawgdic/completer.h>

#include <algorithm>
#include <array>
#include <exception>
#include <iostream>

#include "bench/runtime/contenders.h"
#include "bench/runtime/workload.h"

namespace minlex::bench {
namespace {

// `pass` handles `items` things and says whether all its answers were right.
template <typename Pass>
void add(const std::string& name, std::size_t items, const Pass& pass) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    // Google Benchmark interleaves the contenders, so each finds the caches cold.
    bool right = pass();
    for ([[maybe_unused]] auto iteration : state) right = pass() && right;
    if (!right) state.SkipWithError("wrong answer");
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
  })->UseRealTime();
}

// `count_found` says how many of a span of words are in the dictionary.
template <typename CountFound>
void add_lookups(const std::string& name, const Workload& load, const CountFound& count_found) {
  const auto& hits = load.hits.views();
  const auto& misses = load.misses.views();
  add("hit/" + name, hits.size(), [=, &hits] { return count_found(hits) == hits.size(); });
  add("miss/" + name, misses.size(), [=, &misses] { return count_found(misses) == 0; });
  if (name != "minlex" && name != "filtered") return;
  const auto& mix = load.mix.views();
  add("mix/" + name, mix.size(), [=, &mix] { return count_found(mix) == mix.size() / 2; });
}

template <typename Contains>
void add_single_lookups(const std::string& name, const Workload& load, const Contains& contains) {
  add_lookups(name, load, [=](std::span<const std::string_view> words) {
    std::size_t found = 0;
    for (const std::string_view word : words) found += contains(word) ? 1 : 0;
    return found;
  });
}

template <typename ContainsMany>
void add_batch_lookups(const std::string& name, const Workload& load,
                       const ContainsMany& contains_many) {
  add_lookups(name, load, [=](std::span<const std::string_view> words) {
    std::array<bool, 1024> answers{};
    std::size_t found = 0;
    while (!words.empty()) {
      const auto batch = std::span(answers).first(std::min(words.size(), answers.size()));
      contains_many(words.first(batch.size()), batch);
      found += static_cast<std::size_t>(std::ranges::count(batch, true));
      words = words.subspan(batch.size());
    }
    return found;
  });
}

void add_all_lookups(const Workload& load, const Contenders& all) {
  add_single_lookups("minlex", load, [&](auto word) { return all.minlex.contains(word); });
  add_single_lookups("compact", load, [&](auto word) { return all.compact.contains(word); });
  add_single_lookups("filtered", load, [&](auto word) { return all.filtered.contains(word); });
  add_single_lookups("wide", load, [&](auto word) { return all.wide.contains(word); });
  add_single_lookups("boost_set", load, [&](auto word) { return all.boost_set.contains(word); });
  add_single_lookups("dawgdic", load, [&](auto word) {
    return all.dawgdic.dictionary.Contains(word.data(), word.size());
  });
  add_single_lookups("hash_set", load, [&](auto word) {
    return all.hash_set.contains(absl::string_view(word.data(), word.size()));
  });
  add_single_lookups("marisa", load, [&, agent = std::make_shared<marisa::Agent>()](auto word) {
    agent->set_query(word.data(), word.size());
    return all.marisa.lookup(*agent);
  });
  add_batch_lookups("many", load,
                    [&](auto words, auto found) { all.minlex.contains_many(words, found); });
  add_batch_lookups("wide_many", load,
                    [&](auto words, auto found) { all.wide.contains_many(words, found); });
}

void add_listings(const Workload& load, const Contenders& all) {
  for (const Dictionary* dictionary : {&all.minlex, &all.compact}) {
    add(dictionary == &all.minlex ? "prefix/minlex" : "prefix/compact", load.listing.words,
        [&load, dictionary] {
          ListingDigest digest;
          for (const std::string& prefix : load.prefixes) {
            for (const std::string_view word : dictionary->with_prefix(prefix)) digest.add(word);
          }
          return digest == load.listing;
        });
  }
  add("prefix/dawgdic", load.listing.words, [&] {
    ListingDigest digest;
    const dawgdic::Dictionary& dictionary = all.dawgdic.dictionary;
    dawgdic::Completer completer(dictionary, all.dawgdic.guide);
    for (const std::string& prefix : load.prefixes) {
      dawgdic::BaseType index = dictionary.root();
      if (!dictionary.Follow(prefix.data(), prefix.size(), &index)) continue;
      completer.Start(index, prefix.data(), prefix.size());
      while (completer.Next()) digest.add({completer.key(), completer.length()});
    }
    return digest == load.listing;
  });
}

// Opening, one lookup and closing, with the file in the page cache.
void add_openings(const Workload& load, const Contenders& all) {
  const std::string& word = load.words.front();
  add("open/minlex", 1, [&] { return Dictionary::open(all.minlex_path).contains(word); });
  add("open/unchecked", 1,
      [&] { return Dictionary::open(all.minlex_path, {.verify_checksum = false}).contains(word); });
  add("open/dawgdic", 1,
      [&] { return Dawgdic(all.dawgdic_path).dictionary.Contains(word.data(), word.size()); });
  add("open/marisa", 1, [&] {
    marisa::Trie trie;
    trie.mmap(all.marisa_path.c_str());
    marisa::Agent agent;
    agent.set_query(word.data(), word.size());
    return trie.lookup(agent);
  });
}

}  // namespace
}  // namespace minlex::bench

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 2)
    throw std::runtime_error("usage: minlex-bench STEM; scripts/bench runs it for you");
  const std::string stem = argv[1];
  const minlex::bench::Workload load(stem + ".sorted");
  const minlex::bench::Contenders all(stem, load.words);
  minlex::bench::add_all_lookups(load, all);
  minlex::bench::add_listings(load, all);
  minlex::bench::add_openings(load, all);
  benchmark::AddCustomContext("hash_set_bytes", std::to_string(all.hash_set_bytes()));
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
