// Asks a server that serves words.dawg. Usage: ask_server HOST:PORT

#include <minlex/client.h>

#include <iostream>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const minlex::Client client(argv[1]);
  const minlex::RemoteDictionary words = client.dictionary("words");
  for (const std::string_view word : words.with_prefix("žen")) std::cout << word << '\n';
  try {
    client.dictionary("none");
  } catch (const minlex::CallError& error) {
    std::cout << minlex::status_name(error.status()) << '\n';
  }
  return words.contains("muž") ? 0 : 1;
}
