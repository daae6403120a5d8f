#include "server/service/outcome.h"

#include <fmt/format.h>

#include <new>

#include "base/internal/flag_terms.h"
#include "minlex/store.h"

namespace minlex::server {
namespace {

// Thrown from a budget's periodic check to abandon a query, which is then run again elsewhere.
struct NeedsWorker {};

// Thrown by a settled answer whose work failed.
struct Failed {
  Outcome outcome;
};

Outcome exhausted_for_now(std::string error) {
  return {
      .status = StatusCode::kResourceExhausted, .error = std::move(error), .is_temporary = true};
}

StatusCode status_of(ErrorCode code) {
  switch (code) {
    case ErrorCode::kLimit:
      return StatusCode::kResourceExhausted;
    case ErrorCode::kUnsupported:
      return StatusCode::kFailedPrecondition;
    case ErrorCode::kBadInput:
    case ErrorCode::kInvalidArgument:
      return StatusCode::kInvalidArgument;
    case ErrorCode::kIo:
    case ErrorCode::kNotADictionary:
    case ErrorCode::kDamaged:
    case ErrorCode::kNewerFormat:
      break;
  }
  return StatusCode::kInternal;
}

Outcome outcome_of(const StoreError& error) {
  switch (error.fault()) {
    case StoreFault::kNotFound:
      return {StatusCode::kNotFound, error.what()};
    case StoreFault::kAlreadyExists:
      return {StatusCode::kAlreadyExists, error.what()};
    case StoreFault::kConflict:
      return {StatusCode::kAborted, error.what()};
    case StoreFault::kBusy:
      return exhausted_for_now(error.what());
    case StoreFault::kUnavailable:
      break;
  }
  return {StatusCode::kUnavailable, error.what()};
}

// Turns the exceptions of `answer` into outcomes. NeedsWorker is left to propagate.
Outcome run(const auto& answer) {
  try {
    return {.reply = answer()};
  } catch (const Postponed& postponed) {
    return {.reply = {.later = postponed.later}};
  } catch (const Failed& failed) {
    return failed.outcome;
  } catch (const CallError& error) {
    return {error.status(), error.what()};
  } catch (const StoreError& error) {
    return outcome_of(error);
  } catch (const Error& error) {
    return {status_of(error.code()), error.what_in(flag_term)};
  } catch (const std::bad_alloc&) {
    return exhausted_for_now("the server is out of memory");
  } catch (const std::exception& error) {
    return {StatusCode::kInternal, error.what()};
  }
}

}  // namespace

std::optional<Outcome> run_if_quick(Query query, const Limits& limits, std::uint64_t& steps) {
  Budget budget(limits.work, [] { throw NeedsWorker(); });
  try {
    Outcome outcome = run([&] { return query(budget); });
    constexpr std::uint64_t kStepsOfAThrow = 256;
    steps += budget.spent() + (outcome.status == StatusCode::kOk ? 0 : kStepsOfAThrow);
    return outcome;
  } catch (const NeedsWorker&) {
    steps += Budget::kStepsBetweenChecks;
    return std::nullopt;
  }
}

std::optional<Outcome> run_on_worker(Query query, const Limits& limits,
                                     absl::FunctionRef<bool()> must_stop,
                                     const std::atomic<bool>& cancelled) {
  if (cancelled) return Outcome{StatusCode::kCancelled};
  Budget budget(limits.work, [&] {
    if (cancelled) throw CallError(StatusCode::kCancelled, "the call was cancelled");
    if (must_stop()) throw NeedsWorker();
  });
  try {
    return run([&] { return query(budget); });
  } catch (const NeedsWorker&) {
    return std::nullopt;
  }
}

Answer settle(const Answer& work) {
  return [outcome = run(work)] {
    if (outcome.status != StatusCode::kOk) throw Failed{outcome};
    return outcome.reply;
  };
}

std::optional<Outcome> outcome_of(const Answer& answer) {
  return answer ? std::optional(run(answer)) : std::nullopt;
}

Outcome in_doubt(Outcome outcome) {
  if (outcome.status == StatusCode::kResourceExhausted) outcome.status = StatusCode::kUnavailable;
  return outcome;
}

Outcome request_too_large(const Limits& limits) {
  return {StatusCode::kResourceExhausted,
          fmt::format("a request holds at most {} bytes (--max-message-bytes); split it",
                      limits.message_bytes)};
}

Outcome too_many_connections() {
  return exhausted_for_now(
      "the server has too many connections (--max-connections); try again later");
}

Outcome outlived_reloads() {
  return exhausted_for_now(
      "the call has kept too many replaced dictionaries in memory (--max-buffer-bytes); make it "
      "again");
}

Outcome out_of_buffers() {
  return exhausted_for_now(
      "the server's buffers are full (--max-buffer-bytes); try again, or ask for less at once");
}

}  // namespace minlex::server
