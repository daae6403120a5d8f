#include "minlex/remote_lexicon.h"

#include <thread>

#include "tests/runtime/lexicon/contract.h"
#include "tests/runtime/search/record_oracle.h"
#include "tests/server/loop_harness.h"

namespace minlex::test {
namespace {

// Gives `ask` the lexicon of a server whose batches and pages are tiny.
void with_remote_lexicon(const Dictionary& dictionary,
                         const std::function<void(const Lexicon&)>& ask) {
  TestLoop server(dictionary, {.batch = 1, .results = 3});
  const std::jthread thread([&] {
    server.accept(server::Port::kGrpc);
    server.loop().context.run();  // It returns when the client has closed its connection.
  });
  const std::string address = "127.0.0.1:" + std::to_string(server.endpoint().port());
  ask(*lexicon_of(Client(address).dictionary("d")));
}

TEST(RemoteLexicon, AnswersAsBruteForceDoes) {
  for_each_seed(10, [](Random& random) {
    const Entries entries = random_entries(random);
    with_remote_lexicon(dictionary_of(entries, random_encoding(random)),
                        [&](const Lexicon& lexicon) {
                          for (int i = 0; i < 10; ++i)
                            expect_lexicon_answers(lexicon, entries, random);
                        });
  });
}

TEST(RemoteLexicon, SearchesAsBruteForceDoes) {
  for_each_seed(5, [](Random& random) {
    const RecordOracle oracle(random, 30);
    with_remote_lexicon(oracle.compile(LayoutKind::kFast), [&](const Lexicon& lexicon) {
      EXPECT_EQ(lexicon.info().filter_columns, Words{"tags"});
      for (int i = 0; i < 10; ++i)
        oracle.expect_same_hits([&](const auto& request) { return lexicon.search(request).hits; },
                                random);
    });
  });
}

TEST(RemoteLexicon, ListsAnInfiniteDictionaryAsAFileDoes) {
  with_remote_lexicon(endless_dictionary(), expect_endless_listings);
}

TEST(RemoteLexicon, AnalyzesAsAFileDoes) {
  with_remote_lexicon(analyzed_dictionary(), expect_lexicon_analyzes);
}

TEST(RemoteLexicon, SpellsAndRefusesWhatAServerDoesNotTake) {
  with_remote_lexicon(dictionary_of({{"car", 1}, {"žena", 1}}, {}), [](const Lexicon& lexicon) {
    expect_lexicon_spells(lexicon);
    expect_error([&] { lexicon.suggest({.also_for_right_words = true}); }, ErrorCode::kUnsupported,
                 "only for wrong words");
    expect_error([&] { lexicon.prefix({"c", {1}}); }, ErrorCode::kInvalidArgument, "no distance");
    expect_error([&] { lexicon.prefix({.page_token = {"\xFF\0", 2}}); },
                 ErrorCode::kInvalidArgument, "page token");
  });
}

}  // namespace
}  // namespace minlex::test
