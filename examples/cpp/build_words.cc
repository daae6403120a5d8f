// Compiles list.txt into words.dawg, with one word more.

#include <minlex/compile.h>
#include <minlex/unsorted_builder.h>

int main() {
  minlex::UnsortedBuilder builder(minlex::compile({"list.txt"}, "words.dawg"));
  builder.add("žena");
  builder.snapshot().save("words.dawg");
}
