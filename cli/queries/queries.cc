#include "cli/commands/commands.h"

namespace minlex::cli {

void add_queries(std::vector<NamedCommand>& commands, MakeLexicon make_lexicon) {
  commands.push_back({"contains", make_contains(make_lexicon())});
  commands.push_back({"prefix", make_prefix(make_lexicon())});
  commands.push_back({"list", make_list(make_lexicon())});
  commands.push_back({"prefixes-of", make_prefixes_of(make_lexicon())});
  commands.push_back({"grep", make_grep(make_lexicon())});
  commands.push_back({"fuzzy", make_fuzzy(make_lexicon())});
  commands.push_back({"complete", make_complete(make_lexicon())});
  commands.push_back({"check", make_check(make_lexicon())});
  commands.push_back({"suggest", make_suggest(make_lexicon())});
  commands.push_back({"id", make_id(make_lexicon())});
  commands.push_back({"word", make_word(make_lexicon())});
  commands.push_back({"get", make_get(make_lexicon())});
  commands.push_back({"info", make_info(make_lexicon())});
}

}  // namespace minlex::cli
