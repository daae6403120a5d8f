#include "runtime/lexicon/query_work.h"

#include <algorithm>

#include "base/text/internal/plain_text.h"

namespace minlex {

QueryWork::QueryWork(const FileLexicon& lexicon)
    : info_(lexicon.info()), limits_(lexicon.call_.value_or(CallLimits{})) {
  if (!is_call()) own_.emplace(lexicon.search_steps_, lexicon.check_);
}

void QueryWork::require_part(bool is_there, const char* part, RemedySetting setting) const {
  if (is_there || !is_call()) return;
  throw Error(ErrorCode::kUnsupported, {"the dictionary " + quote(limits_.name) + " has no " + part,
                                        "; compile it with ", setting});
}

void QueryWork::require_values(const Dictionary& dictionary, bool are_wanted) const {
  if (!are_wanted || info_.has_values) return;
  require_part(false, "values", RemedySetting::kValues);
  dictionary.get({});  // It throws the error that names the file.
}

std::string_view QueryWork::normalize(std::string_view text, std::string& scratch) const {
  // At worst the text is all combining marks, which are sorted by insertion.
  if (info_.is_nfc_text && !is_plain_text(text))
    charge(text.size() * std::min(text.size(), kMaxCombiningRun) / 64);
  return normalize_query(info_, text, scratch);
}

std::string QueryWork::normalized(std::string_view text) const {
  std::string scratch;
  return std::string(normalize(text, scratch));
}

}  // namespace minlex
