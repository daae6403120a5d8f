/* Prints up to three corrections of a word. Usage: spell DICTIONARY WORD */

#include <minlex.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  minlex_dictionary* dictionary = NULL;
  minlex_speller* speller = NULL;
  minlex_results* results = NULL;
  minlex_result result;

  minlex_status status = minlex_open(argv[1], 0, &dictionary);
  if (status == MINLEX_OK) status = minlex_speller_new(dictionary, &speller);
  if (status == MINLEX_OK) status = minlex_suggest(speller, argv[2], strlen(argv[2]), 3, &results);
  while (status == MINLEX_OK && (status = minlex_next(results, &result)) == MINLEX_OK)
    puts(result.word);
  if (status < 0) fprintf(stderr, "%s\n", minlex_last_error());

  minlex_results_free(results);
  minlex_speller_free(speller);
  minlex_close(dictionary);
  return status < 0 ? 2 : 0;
}
