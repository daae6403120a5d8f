#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/file_lexicon.h"

namespace minlex {

// The work of one query. Outside a service, only searching is counted, against a budget of the
// query's own. In a call to a service, everything is counted against the call's budget.
class QueryWork {
 public:
  explicit QueryWork(const FileLexicon& lexicon);
  QueryWork(const QueryWork&) = delete;
  QueryWork& operator=(const QueryWork&) = delete;
  ~QueryWork() = default;

  // Without a call, these limit nothing.
  const CallLimits& limits() const noexcept { return limits_; }
  bool is_call() const noexcept { return limits_.budget != nullptr; }

  // For a search.
  Budget& budget() noexcept { return own_ ? *own_ : *limits_.budget; }
  // Counts work that is in proportion to the request or the result.
  void charge(std::uint64_t steps) const {
    if (is_call()) limits_.budget->spend(steps);
  }
  void charge_for_word(std::size_t bytes) const { charge(1 + (bytes / 8)); }

  // In a call, throws unless the dictionary has this part, which `setting` would give it. The
  // dictionary's own error would show the file's path to the service's clients.
  void require_part(bool is_there, const char* part, RemedySetting setting) const;

  // Throws if values are wanted and the dictionary has none.
  void require_values(const Dictionary& dictionary, bool are_wanted) const;

  // As normalize_query(), at its cost.
  std::string_view normalize(std::string_view text, std::string& scratch) const;
  std::string normalized(std::string_view text) const;

 private:
  const DictionaryInfo& info_;
  CallLimits limits_;
  std::optional<Budget> own_;
};

}  // namespace minlex
