#include "minlex/file_lexicon.h"

#include <string>
#include <utility>

#include "base/internal/lazy.h"
#include "runtime/lexicon/query_work.h"

namespace minlex {

// What the copies of a lexicon share.
struct FileLexicon::Shared {
  Dictionary dictionary;
  Lazy<Speller> speller{};
  Scanner scanner{dictionary};
};

void CallLimits::check_batch(std::size_t size) const {
  if (size <= batch) return;
  throw Error(ErrorCode::kLimit, {"a batch holds at most " + std::to_string(batch), " (",
                                  RemedySetting::kMaxBatch, "); split it"});
}

FileLexicon::FileLexicon(const Dictionary& dictionary)
    : shared_(new Shared{dictionary}), dictionary_(&shared_->dictionary) {}

FileLexicon::FileLexicon(std::shared_ptr<const Speller> speller)
    : shared_(new Shared{speller->dictionary()}), dictionary_(&shared_->dictionary) {
  shared_->speller.get([&] { return std::move(speller); });
}

FileLexicon FileLexicon::with_work(std::uint64_t steps, std::function<void()> check) const {
  FileLexicon limited = *this;
  limited.search_steps_ = steps;
  limited.check_ = std::move(check);
  limited.call_.reset();
  return limited;
}

FileLexicon FileLexicon::for_call(const CallLimits& limits) const {
  if (limits.budget == nullptr)
    throw Error(ErrorCode::kInvalidArgument, "for_call: the limits need a budget");
  FileLexicon limited = *this;
  limited.call_ = limits;
  return limited;
}

const Scanner& FileLexicon::scanner() const noexcept { return shared_->scanner; }

const Speller& FileLexicon::speller() const {
  return shared_->speller.get([&] { return std::make_shared<const Speller>(*dictionary_); });
}

std::unique_ptr<Lexicon> FileLexicon::with_preferences(const Preferences& preferences) const {
  constexpr std::uint64_t kStepsToAddAByte = 4;
  constexpr std::uint64_t kStepsForAByteOfCosts = 32;
  constexpr std::uint64_t kStepsForCosts = 50'000;
  auto personal = std::make_unique<FileLexicon>(*this);
  if (preferences.added.empty() && preferences.forbidden.empty() && preferences.costs.empty())
    return personal;

  const QueryWork work(*this);
  for (const auto* words : {&preferences.added, &preferences.forbidden}) {
    for (const std::string& word : *words) work.charge(kStepsToAddAByte * (2 + word.size()));
  }
  if (!preferences.costs.empty())
    work.charge(kStepsForCosts + (kStepsForAByteOfCosts * preferences.costs.size()));
  const auto changed = std::make_shared<Speller>(speller());
  changed->apply(preferences, work.limits().budget);
  personal->shared_ = FileLexicon(changed).shared_;
  personal->dictionary_ = &personal->shared_->dictionary;
  return personal;
}

}  // namespace minlex
