// Keeps a block list in the folder "live". Each run adds its arguments, and prints the list.

#include <minlex/store.h>

#include <iostream>

int main(int argc, char** argv) {
  minlex::Store store("live");
  if (store.names().empty()) store.create("blocked");
  store.write("blocked", {.add = {argv + 1, argv + argc}});

  const minlex::LiveVersion blocked = store.read("blocked");
  for (const std::string_view word : blocked.lexicon().prefix({})) std::cout << word << '\n';
}
