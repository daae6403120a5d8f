// Asks the same query of words.dawg, or of a server that serves it. Usage: any_lexicon [HOST:PORT]

#include <minlex/file_lexicon.h>
#include <minlex/remote_lexicon.h>

#include <iostream>

void print_similar(const minlex::Lexicon& lexicon) {
  const minlex::FuzzyResult result = lexicon.fuzzy({.word = "zena", .limit = 5});
  for (const minlex::FuzzyMatch& match : result.matches)
    std::cout << match.word << ' ' << match.distance << '\n';
}

int main(int argc, char** argv) {
  if (argc > 1) {
    print_similar(*minlex::lexicon_of(minlex::Client(argv[1]).dictionary("words")));
  } else {
    print_similar(minlex::FileLexicon(minlex::Dictionary::open("words.dawg")));
  }
}
