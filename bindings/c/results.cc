#include "bindings/c/handles.h"

const minlex_results::Row* minlex_results::next() {
  if (failure_) std::rethrow_exception(failure_);
  if (listing) return next_listed(*listing);
  return returned_ < rows.size() ? &rows[returned_++] : nullptr;
}

const minlex_results::Row* minlex_results::next_listed(const minlex::WordListing& words) {
  try {
    at_ = returned_ == 0 ? words.begin() : ++at_;
    if (at_ == minlex::WordRange::end()) {
      listing.reset();
      return nullptr;
    }
    listed_.word = *at_;
  } catch (...) {
    failure_ = std::current_exception();
    throw;
  }
  ++returned_;
  return &listed_;
}

minlex_status minlex_next(minlex_results* results, minlex_result* result) {
  using minlex::c::required;
  return minlex::c::guarded([&] {
    required(result) = {.word = ""};
    const minlex_results::Row* row = required(results).next();
    if (row != nullptr)
      *result = {row->word.c_str(), row->word.size(), row->number, row->line, row->column};
    return row != nullptr;
  });
}

minlex_status minlex_result_tags(const minlex_results* results, minlex_text* tags) {
  using minlex::c::required;
  return minlex::c::guarded([&] {
    const std::string_view text = required(results).last().tags;
    required(tags) = {text.data(), text.size()};
  });
}

minlex_status minlex_result_distance(const minlex_results* results, uint32_t* distance) {
  using minlex::c::required;
  return minlex::c::guarded([&] {
    const std::optional<unsigned> known = required(results).last().distance;
    required(distance) = known.value_or(0);
    return known.has_value();
  });
}

void minlex_results_free(minlex_results* results) { delete results; }
