// Lists the words of words.dawg that have a prefix.

#include <minlex/dictionary.h>

#include <iostream>

int main() {
  const auto dictionary = minlex::Dictionary::open("words.dawg");
  for (const std::string_view word : dictionary.with_prefix("žen")) std::cout << word << '\n';
  return dictionary.contains("žena") ? 0 : 1;
}
