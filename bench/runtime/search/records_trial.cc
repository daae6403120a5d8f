// Times the top 10 for each line of QUERIES, with their rows and highlights, and prints the
// microseconds for one. DISTANCE is a number or `auto`. With `hits` in its place, it prints a line
// for each query instead, with the distance and the record of each of its first five hits. Usage:
// minlex-records-trial DICT QUERIES DISTANCE|hits

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

#include "minlex/search.h"

int main(int argc, char** argv) try {
  if (argc != 4) throw std::runtime_error("run this through `scripts/bench --records`");
  const auto dictionary = minlex::Dictionary::open(argv[1]);
  std::ifstream file(argv[2]);
  std::vector<std::string> queries;
  for (std::string line; std::getline(file, line);) queries.push_back(line);
  const std::string mode = argv[3];
  if (mode == "hits") {
    for (const std::string& query : queries) {
      for (const minlex::SearchHit& hit : minlex::search(dictionary, {query, 5}))
        std::cout << hit.distance << hit.record << '\t';
      std::cout << '\n';
    }
    return 0;
  }

  minlex::SearchRequest request;
  if (mode != "auto") request.distance = std::stoul(mode);
  // As for the peer, the best pass counts.
  using Microseconds = std::chrono::duration<double, std::micro>;
  auto best = Microseconds::max();
  std::size_t hits = 0;
  for (Microseconds total{}; total < std::chrono::seconds(2);) {
    const auto start = std::chrono::steady_clock::now();
    for (const std::string& query : queries) {
      request.query = query;
      hits += minlex::search(dictionary, request).size();
    }
    const Microseconds time = std::chrono::steady_clock::now() - start;
    best = std::min(best, time);
    total += time;
  }
  if (hits == 0) throw std::runtime_error("nothing was found");
  std::cout << best.count() / static_cast<double>(queries.size()) << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
