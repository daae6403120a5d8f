// The calls that change live dictionaries. Only a server that has those lets a caller reach them.

#include "minlex/v1/store.pb.h"
#include "runtime/internal/file_parts.h"
#include "server/live/live.h"
#include "server/live/write_batcher.h"
#include "server/service/handlers.h"
#include "server/service/wire_fields.h"

namespace minlex::server::handlers {
namespace {

using store::EntryKind;

template <typename Request>
WriteTerms terms_of(const Request& request) {
  WriteTerms terms{request.request_id()};
  if constexpr (requires { request.has_if_unchanged_since(); }) {
    if (request.has_if_unchanged_since()) terms.if_unchanged_since = request.if_unchanged_since();
  }
  return terms;
}

WordEntry entry_in(std::string_view message) {
  using Fields = v1::WordEntry;
  WordEntry entry;
  const auto take_bytes = [&](int field, std::string_view text) {
    if (field == Fields::kWordFieldNumber) entry.word = text;
    if (field == Fields::kValueFieldNumber) entry.value = text;
  };
  for_each_field(message, take_bytes, [&](int field, std::uint64_t number) {
    if (field == Fields::kWeightFieldNumber) entry.weight = number;
    // A sint64 has its sign in its lowest bit.
    if (field == Fields::kAddWeightFieldNumber)
      entry.add_weight = static_cast<std::int64_t>((number >> 1U) ^ (0 - (number & 1U)));
  });
  return entry;
}

Reply reply_to_write(const WriteResult& result) {
  v1::WriteResponse response;
  response.set_revision(result.revision);
  response.set_added(result.added);
  response.set_removed(result.removed);
  response.set_repeated(result.is_repeat);
  return {response.SerializeAsString()};
}

// Names that no dictionary has are kept out of the metrics, so that typos use up no labels.
void note_name(const Context& context, std::string_view name) {
  if (context.snapshot.live->versions().find(name)) context.noted_name = name;
}

// Whether the dictionary exists is left to the log, as another replica may just have created it.
Reply commit_later(const Context& context, std::string_view name, std::string entry) {
  store::Engine& engine = context.snapshot.live->engine();
  note_name(context, name);
  return {
      .later = [&engine, entry = std::move(entry)](WriteBatcher& writes, Resume resume) mutable {
        writes.submit(engine, std::move(entry),
                      [resume = std::move(resume)](const store::Verdict& verdict) {
                        resume([verdict] { return reply_to_write(verdict.get()); });
                      });
      }};
}

template <typename Request>
WriteResult commit_file(Live& live, EntryKind kind, const Request& request) {
  const std::shared_ptr<const std::string> upload =
      request.has_upload_id() ? live.transfers().upload(request.upload_id()) : nullptr;
  try {
    const Dictionary file =
        dictionary_in({std::as_bytes(std::span(upload ? *upload : request.file()))}, "the file");
    return live.engine().commit_file(kind, request.dictionary(), file, terms_of(request));
  } catch (const Error& error) {
    const ErrorCode code = error.code();
    if (code == ErrorCode::kNotADictionary || code == ErrorCode::kDamaged ||
        code == ErrorCode::kNewerFormat)
      throw Error(ErrorCode::kBadInput, error.message());
    throw;
  }
}

template <typename Request>
Reply commit_file_later(const Context& context, EntryKind kind, Request request) {
  Live& live = *context.snapshot.live;
  note_name(context, request.dictionary());
  return {.later = live.errand(
              [&live, kind, kept = std::make_shared<const Request>(std::move(request))] {
                return reply_to_write(commit_file(live, kind, *kept));
              })};
}

}  // namespace

Reply write(const Context& context, std::string_view bytes) {
  using Request = v1::WriteRequest;
  std::string_view name;
  WriteBatch batch;
  WriteTerms terms;
  const auto take_bytes = [&](int field, std::string_view text) {
    if (field == Request::kDictionaryFieldNumber) name = text;
    if (field == Request::kRequestIdFieldNumber) terms.request_id = text;
    if (field == Request::kAddFieldNumber) batch.add.push_back(text);
    if (field == Request::kRemoveFieldNumber) batch.remove.push_back(text);
    if (field == Request::kEntriesFieldNumber) batch.entries.push_back(entry_in(text));
    const std::size_t words = batch.add.size() + batch.entries.size() + batch.remove.size();
    if (words > context.limits.batch) context.call_limits().check_batch(words);
  };
  for_each_field(bytes, take_bytes, [&](int field, std::uint64_t number) {
    if (field == Request::kIfUnchangedSinceFieldNumber) terms.if_unchanged_since = number;
  });
  return commit_later(context, name, store::encode_write(name, batch, terms));
}

Reply create(const Context& context, std::string_view bytes) {
  auto request = parse<v1::CreateRequest>(bytes);
  if (request.dictionary().size() <= store::kMaxNameBytes)
    context.noted_name = request.dictionary();
  const DictionaryTraits traits{request.ids(), request.weights(), request.values(), request.raw()};
  if (request.source_case() == v1::CreateRequest::SOURCE_NOT_SET) {
    context.budget.check();  // Even an empty file takes too long to write on an event loop.
    return commit_later(context, request.dictionary(),
                        store::encode_create(request.dictionary(), traits, terms_of(request)));
  }
  if (traits.ids || traits.weights || traits.values || traits.raw) {
    throw CallError(
        StatusCode::kInvalidArgument,
        "ids, weights, values and raw are for an empty dictionary; compile the file with them");
  }
  return commit_file_later(context, EntryKind::kCreate, std::move(request));
}

Reply replace(const Context& context, std::string_view bytes) {
  auto request = parse<v1::ReplaceRequest>(bytes);
  if (request.source_case() == v1::ReplaceRequest::SOURCE_NOT_SET)
    throw CallError(StatusCode::kInvalidArgument, "give a file or an upload_id");
  const EntryKind kind = request.discard_writes() ? EntryKind::kReplaceWrites : EntryKind::kReplace;
  return commit_file_later(context, kind, std::move(request));
}

Reply drop(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::DropRequest>(bytes);
  return commit_later(context, request.dictionary(),
                      store::encode_entry(store::entry_for(EntryKind::kDrop, request.dictionary(),
                                                           terms_of(request))));
}

Reply upload(const Context& context, std::string_view bytes) {
  Live& live = *context.snapshot.live;
  const auto request = std::make_shared<const v1::UploadRequest>(parse<v1::UploadRequest>(bytes));
  return {.later = live.errand([&live, request] {
    v1::UploadResponse response;
    response.set_bytes(
        live.transfers().add_piece(request->upload_id(), request->offset(), request->data()));
    return Reply{response.SerializeAsString()};
  })};
}

}  // namespace minlex::server::handlers
