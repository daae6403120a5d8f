// Corrects a text with words.dawg.

#include <minlex/speller.h>

#include <iostream>

int main() {
  const minlex::Speller speller(minlex::Dictionary::open("words.dawg"));
  for (const minlex::Misspelling& wrong : speller.check("Muz, žena")) {
    std::cout << speller.suggest(wrong.word).front() << '\n';
  }
}
