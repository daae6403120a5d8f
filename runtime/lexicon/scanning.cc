// The queries that find words inside texts.

#include <algorithm>
#include <optional>

#include "runtime/lexicon/query_work.h"
#include "runtime/lexicon/reply_room.h"

namespace minlex {
namespace {

// Passes on the occurrences that fit one page of a call. A page ends only between two starts, so
// that an offset alone says where the next begins.
class ScanPage {
 public:
  ScanPage(const QueryWork& work, const ScanRequest& request)
      : work_(work), request_(request), room_(work.limits(), kNoLimit), size_(work.limits()) {}

  bool take(const OccurrenceBatch& batch) {
    constexpr std::size_t kNumbersAndTags = 32;
    std::size_t count = 0;
    for (; count < batch.occurrences.size(); ++count) {
      const Occurrence& found = batch.occurrences[count];
      const std::size_t bytes =
          found.word.size() + (batch.values.empty() ? 0 : batch.values[count].size());
      if (!room_.take(bytes) && (count == 0 || batch.occurrences[count - 1].start != found.start)) {
        next_start_ = found.start;
        break;
      }
      size_.add(bytes + kNumbersAndTags);
      work_.charge_for_word(bytes);
    }
    count_ += count;
    const auto taken = [&](auto all) { return all.first(std::min(all.size(), count)); };
    return (count == 0 ||
            request_.on_batch({taken(batch.occurrences), taken(batch.ids), taken(batch.values)})) &&
           !next_start_;
  }

  ScanResult result_after(const ScanResult& scan) const {
    return {count_, next_start_.value_or(scan.scanned_to), scan.is_stopped};
  }

 private:
  const QueryWork& work_;
  const ScanRequest& request_;
  PageRoom room_;
  BatchResultSize size_;
  std::uint64_t count_ = 0;
  std::optional<std::uint64_t> next_start_;  // That of the first occurrence that did not fit.
};

}  // namespace

ScanResult FileLexicon::scan(const ScanRequest& request) const {
  QueryWork work(*this);
  work.require_part(info().has_values || !request.wants_values, "values", RemedySetting::kValues);
  work.require_part(info().has_ids || !request.wants_ids, "ids", RemedySetting::kIds);
  if (!work.is_call() || !request.on_batch) return scanner().scan(request, &work.budget());
  ScanPage page(work, request);
  ScanRequest paged = request;
  paged.on_batch = [&](const OccurrenceBatch& batch) { return page.take(batch); };
  return page.result_after(scanner().scan(paged, &work.budget()));
}

SuffixesOfResult FileLexicon::suffixes_of(const SuffixesOfRequest& request) const {
  QueryWork work(*this);
  work.limits().check_batch(request.texts.size());
  const SuffixOptions& options = request.options;
  // Folding makes nodes of a trie, and each lists the arcs of a state.
  const std::uint64_t steps_for_a_byte = options.ignore_case || options.ignore_accents ? 8 : 1;
  SuffixesOfResult result;
  result.suffixes.reserve(request.texts.size());
  BatchResultSize size(work.limits());
  for (const std::string_view text : request.texts) {
    work.charge(options.at.size() +
                ((8 + text.size()) * (steps_for_a_byte + (options.at.size() / 32))));
    result.suffixes.push_back(minlex::suffixes_of(*dictionary_, text, options, &work.budget()));
    size.add(2);
    for (const std::string& word : result.suffixes.back()) size.add(framed_size(word.size()));
  }
  return result;
}

}  // namespace minlex
