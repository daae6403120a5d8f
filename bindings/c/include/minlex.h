#ifndef MINLEX_H
#define MINLEX_H

/* The C interface to minlex: queries and spelling.
 *
 * - A text is a pointer and a size in bytes. It needs no NUL at its end, and may be NULL if empty.
 * - Queries to a dictionary of text are normalized to NFC, as in the `minlex` program.
 * - A call that does not return MINLEX_OK sets the handle that it should have made to NULL.
 * - Handles may be released in any order, and releasing NULL does nothing.
 * - Threads may share a dictionary or a speller. Results are for one thread at a time.
 */

/* NOLINTBEGIN(modernize-*, performance-enum-size, readability-identifier-naming): this is C. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* Errors are negative. */
typedef enum minlex_status {
  MINLEX_OK = 0,
  MINLEX_NONE = 1, /* No such word, or no more results. */
  MINLEX_ERROR_IO = -1,
  MINLEX_ERROR_NOT_A_DICTIONARY = -2,
  MINLEX_ERROR_DAMAGED = -3,
  MINLEX_ERROR_NEWER_FORMAT = -4,
  MINLEX_ERROR_UNSUPPORTED = -5, /* The dictionary was compiled without what the query needs. */
  MINLEX_ERROR_BAD_INPUT = -6,
  MINLEX_ERROR_LIMIT = -7,
  MINLEX_ERROR_INVALID_ARGUMENT = -8,
  MINLEX_ERROR_OUT_OF_MEMORY = -9,
  MINLEX_ERROR_INTERNAL = -10
} minlex_status;

/* Returns the message of this thread's last error, fit to show to a user. It is valid until the
 * thread's next error. */
const char* minlex_last_error(void);
const char* minlex_version(void);

typedef struct minlex_dictionary minlex_dictionary;
typedef struct minlex_speller minlex_speller;
typedef struct minlex_results minlex_results;

typedef struct minlex_text {
  const char* data;
  size_t size;
} minlex_text;

/* Dictionaries */

/* Flags for opening. docs/library.md describes them. */
enum { MINLEX_SKIP_CHECKSUM = 1, MINLEX_COPY_TO_MEMORY = 2 };

minlex_status minlex_open(const char* path, unsigned flags, minlex_dictionary** dictionary);
/* Without MINLEX_COPY_TO_MEMORY, the bytes must outlive the dictionary and every handle that is
 * made from it. */
minlex_status minlex_open_bytes(const void* bytes, size_t size, unsigned flags,
                                minlex_dictionary** dictionary);
void minlex_close(minlex_dictionary* dictionary);
/* Checks the dictionary's whole structure. */
minlex_status minlex_verify(const minlex_dictionary* dictionary);

enum {
  MINLEX_HAS_IDS = 1,
  MINLEX_HAS_WEIGHTS = 2,
  MINLEX_HAS_VALUES = 4,
  MINLEX_HAS_SPELLING_RULES = 8,
  MINLEX_IS_TEXT = 16,
  MINLEX_IS_FINITE = 32,
  MINLEX_IS_COMPACT = 64,
  MINLEX_HAS_FUZZY_INDEX = 128,
  MINLEX_HAS_MISS_FILTER = 256,
  MINLEX_HAS_ANALYSES = 512,
  MINLEX_IS_LINKED = 1024,
  MINLEX_HAS_RECORDS = 2048
};

typedef struct minlex_info {
  uint64_t words; /* UINT64_MAX if they cannot be counted. */
  uint64_t states;
  uint64_t transitions;
  uint64_t bytes;
  uint32_t format_version;
  uint32_t traits; /* The MINLEX_HAS_ and MINLEX_IS_ flags that apply. */
} minlex_info;

minlex_status minlex_get_info(const minlex_dictionary* dictionary, minlex_info* info);
/* Gives what the dictionary's author recorded under a key, or its language for the empty key.
 * Returns MINLEX_NONE if there is nothing. The text is valid as long as the dictionary. */
minlex_status minlex_about(const minlex_dictionary* dictionary, const char* key, size_t size,
                           minlex_text* value);

/* Lookups */

minlex_status minlex_contains(const minlex_dictionary* dictionary, const char* word, size_t size,
                              bool* found);
minlex_status minlex_contains_many(const minlex_dictionary* dictionary, const minlex_text* words,
                                   size_t count, bool* found);
minlex_status minlex_count_prefix(const minlex_dictionary* dictionary, const char* prefix,
                                  size_t size, uint64_t* count);

/* These return MINLEX_NONE if the word is missing. */
minlex_status minlex_id(const minlex_dictionary* dictionary, const char* word, size_t size,
                        uint64_t* id);
minlex_status minlex_weight(const minlex_dictionary* dictionary, const char* word, size_t size,
                            uint64_t* weight);
/* The value points into the dictionary's memory, and is not NUL-terminated. */
minlex_status minlex_get(const minlex_dictionary* dictionary, const char* word, size_t size,
                         minlex_text* value);

/* Results */

typedef struct minlex_result {
  const char* word; /* NUL-terminated. Valid until the next call on these results. */
  size_t size;
  uint64_t number; /* A distance, a weight or an offset, as the search says. Otherwise 0. */
  uint64_t line;   /* Set by minlex_check(). Both count from 1, and columns count characters. */
  uint64_t column;
} minlex_result;

/* Returns MINLEX_NONE after the last result. After an error, it keeps returning that error. */
minlex_status minlex_next(minlex_results* results, minlex_result* result);
/* Gives the tags of the result that minlex_next() gave last, which are valid as long as its word.
 * Only minlex_analyze() and minlex_forms() have any. */
minlex_status minlex_result_tags(const minlex_results* results, minlex_text* tags);
/* Gives that result's edit distance. Only minlex_complete() with MINLEX_NEAREST_FIRST has one, and
 * any other search returns MINLEX_NONE. */
minlex_status minlex_result_distance(const minlex_results* results, uint32_t* distance);
void minlex_results_free(minlex_results* results);

/* Searches */

enum {
  MINLEX_IGNORE_CASE = 1,
  MINLEX_IGNORE_ACCENTS = 2,
  MINLEX_NO_TRANSPOSITIONS = 4,
  MINLEX_MORE_OPTIONS = 8, /* The options are the first member of a minlex_more_options. */
  /* These four are for minlex_scan(). */
  MINLEX_OVERLAPPING = 16,
  MINLEX_WHOLE_WORDS = 32,
  MINLEX_WITH_IDS = 64,
  MINLEX_WITH_VALUES = 128,
  MINLEX_LONGEST = 256,       /* For minlex_suffixes_of(). */
  MINLEX_NEAREST_FIRST = 512, /* For minlex_complete(): rank by distance, and then by weight. */
  /* For minlex_fuzzy(), minlex_complete() and minlex_search(): the query's length sets the
   * distance, which must be left 0. */
  MINLEX_AUTO_DISTANCE = 1024
};

/* The options of a search. Passing NULL is the same as setting every field to 0. */
typedef struct minlex_options {
  uint64_t limit;    /* The most results to return. 0 means no limit. */
  uint64_t max_work; /* The most steps that a search may take. 0 means a billion. */
  uint32_t
      distance;   /* For minlex_prefix(), minlex_fuzzy(), minlex_complete() and minlex_search(). */
  uint32_t flags; /* For those, minlex_scan() and minlex_suffixes_of(). */
} minlex_options;

/* The options in a form that can grow: later releases add fields at its end, and 0 is always a
 * field's default. Start from MINLEX_MORE_OPTIONS_INIT, add flags with |=, and pass `&more.basic`.
 * A search refuses a field that it does not take, or that the library is too old to know. */
typedef struct minlex_more_options {
  minlex_options basic;
  uint64_t size;     /* The size of this struct when the caller was compiled. */
  uint64_t offset;   /* For minlex_complete() and minlex_search(): how many results to skip. */
  uint64_t textbook; /* For minlex_grep(): 1 reads + as union, with ε and ∅. */
} minlex_more_options;

#define MINLEX_MORE_OPTIONS_INIT {{0, 0, 0, MINLEX_MORE_OPTIONS}, sizeof(minlex_more_options), 0, 0}

/* The next three functions list words in byte order, and find each only when minlex_next() asks
 * for it. A range and an exact prefix take time in proportion to their results, so only `limit`
 * bounds them. */
minlex_status minlex_prefix(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                            const minlex_options* options, minlex_results** results);
/* Lists the words w with from <= w < to. If `to` is NULL, there is no upper bound. */
minlex_status minlex_range(const minlex_dictionary* dictionary, const char* from, size_t from_size,
                           const char* to, size_t to_size, const minlex_options* options,
                           minlex_results** results);
/* Lists the words that a pattern matches as a whole. */
minlex_status minlex_grep(const minlex_dictionary* dictionary, const char* pattern, size_t size,
                          const minlex_options* options, minlex_results** results);

/* Lists the words that a text starts with, shortest first. */
minlex_status minlex_prefixes_of(const minlex_dictionary* dictionary, const char* text, size_t size,
                                 minlex_results** results);
/* Gives the word with this id as the only result, or returns MINLEX_NONE. */
minlex_status minlex_word(const minlex_dictionary* dictionary, uint64_t id,
                          minlex_results** results);
/* Finds the words within the edit distance `options->distance`, which is 0 unless it is set.
 * They come nearest first, and each result's `number` is its distance. */
minlex_status minlex_fuzzy(const minlex_dictionary* dictionary, const char* word, size_t size,
                           const minlex_options* options, minlex_results** results);
/* Finds the words that start with a prefix, highest weight first. Each result's `number` is its
 * weight. */
minlex_status minlex_complete(const minlex_dictionary* dictionary, const char* prefix, size_t size,
                              const minlex_options* options, minlex_results** results);

/* The flags in the `number` of a result of minlex_around(). */
enum { MINLEX_ARC_ON_PATH = 1, MINLEX_ARC_TO_FINAL = 2, MINLEX_ARC_TO_MORE = 4 };

/* Lists the automaton's arcs around a word, as `minlex around` does. A result's `word` is the
 * label, its `line` the source and its `column` the target. `limit` is the most other arcs of a
 * state. */
minlex_status minlex_around(const minlex_dictionary* dictionary, const char* word, size_t size,
                            uint64_t limit, uint64_t depth, minlex_results** results);

/* Records */

typedef struct minlex_condition {
  minlex_text field;
  minlex_text value;
} minlex_condition;

typedef struct minlex_highlight {
  uint32_t start; /* Offsets into the name, in bytes. */
  uint32_t end;
} minlex_highlight;

typedef struct minlex_hit {
  minlex_text record; /* The whole row, as a JSON object. The three texts are NUL-terminated. */
  minlex_text field;  /* The title of the column whose name matched. */
  minlex_text name;
  uint32_t distance;
  const minlex_highlight* highlights;
  size_t highlight_count;
} minlex_hit;

/* The hit is valid only during the call. Returning false stops the search. */
typedef bool (*minlex_on_hit)(const minlex_hit* hit, void* user_data);

/* Calls `on_hit` for the rows whose names best match a query and that meet the conditions, best
 * first. For a search box, set a limit and MINLEX_AUTO_DISTANCE, because by default there is no
 * limit and no typo. Returns MINLEX_NONE if no row matches. */
minlex_status minlex_search(const minlex_dictionary* dictionary, const char* query, size_t size,
                            const minlex_condition* where, size_t condition_count,
                            const minlex_options* options, minlex_on_hit on_hit, void* user_data);

/* Finding words inside texts */

typedef struct minlex_occurrence {
  uint64_t start; /* Offsets into the text, in bytes. */
  uint64_t end;
  minlex_text word;  /* As it is stored. Neither text is NUL-terminated. */
  uint64_t id;       /* With MINLEX_WITH_IDS. Otherwise 0. */
  minlex_text value; /* With MINLEX_WITH_VALUES. Otherwise empty. */
} minlex_occurrence;

/* The occurrence is valid only during the call. Returning false stops the scan. */
typedef bool (*minlex_on_occurrence)(const minlex_occurrence* occurrence, void* user_data);

/* Calls `on_occurrence` for the dictionary's words in a text, by start and then by end: for the
 * leftmost and longest, or with MINLEX_OVERLAPPING for all. Its memory does not grow with the text,
 * which may be a mapped file. Returns MINLEX_NONE if no word occurs. */
minlex_status minlex_scan(const minlex_dictionary* dictionary, const char* text, size_t size,
                          const minlex_options* options, minlex_on_occurrence on_occurrence,
                          void* user_data);
/* Lists the words that a text ends with, shortest first. Unless `at` is empty, a word must be the
 * whole text or follow one of its characters. */
minlex_status minlex_suffixes_of(const minlex_dictionary* dictionary, const char* text, size_t size,
                                 const char* at, size_t at_size, const minlex_options* options,
                                 minlex_results** results);

/* Lemmas. The dictionary must have been compiled with analyses. */

/* Lists the lemma of each reading of a word. */
minlex_status minlex_analyze(const minlex_dictionary* dictionary, const char* word, size_t size,
                             minlex_results** results);
/* Lists the forms of a lemma, in byte order. */
minlex_status minlex_forms(const minlex_dictionary* dictionary, const char* lemma, size_t size,
                           const minlex_options* options, minlex_results** results);

/* Spelling */

minlex_status minlex_speller_new(const minlex_dictionary* dictionary, minlex_speller** speller);
void minlex_speller_free(minlex_speller* speller);
/* No other thread may use the speller during any of the next five calls. docs/suggestions.md
 * describes the format of costs. */
/* The speller then accepts what any of its dictionaries does. Add them before words and costs. */
minlex_status minlex_speller_add_dictionary(minlex_speller* speller,
                                            const minlex_dictionary* dictionary);
minlex_status minlex_speller_add(minlex_speller* speller, const char* word, size_t size);
/* Adds a word with the affixes of a model. Returns MINLEX_NONE if the model is not a stem. */
minlex_status minlex_speller_add_like(minlex_speller* speller, const char* word, size_t size,
                                      const char* model, size_t model_size);
minlex_status minlex_speller_forbid(minlex_speller* speller, const char* word, size_t size);
minlex_status minlex_speller_set_costs(minlex_speller* speller, const char* text, size_t size);

minlex_status minlex_accepts(const minlex_speller* speller, const char* word, size_t size,
                             bool* is_right);
/* Finds the misspelt words of a text. Each result has its line and column, and its offset in
 * bytes as `number`. */
minlex_status minlex_check(const minlex_speller* speller, const char* text, size_t size,
                           minlex_results** results);
/* The same for the prose of a document. `markup` is "markdown", "html", "xml", "tex", "rst", "po",
 * "code", "text" or "auto". `file_name` may be NULL; it chooses the markup for "auto", and the
 * programming language for "code". With `doubled_words`, the second word of "the the" is a result
 * too. */
minlex_status minlex_check_document(const minlex_speller* speller, const char* text, size_t size,
                                    const char* markup, const char* file_name, bool doubled_words,
                                    minlex_results** results);
/* Finds up to `limit` corrections, best first. A limit of 0 means no limit. */
minlex_status minlex_suggest(const minlex_speller* speller, const char* word, size_t size,
                             size_t limit, minlex_results** results);
/* Lists the reasons why a word is right or wrong, as sentences for people. */
minlex_status minlex_why(const minlex_speller* speller, const char* word, size_t size,
                         minlex_results** results);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, performance-enum-size, readability-identifier-naming) */

#endif
