// The calls about the server itself: its dictionaries, its health and its interface.

#include <google/protobuf/descriptor.h>
#include <google/protobuf/descriptor.pb.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "grpc/health/v1/health.pb.h"
#include "grpc/reflection/v1/reflection.pb.h"
#include "grpc/reflection/v1alpha/reflection.pb.h"
#include "minlex/v1/lookup.pb.h"
#include "server/live/live.h"
#include "server/service/handlers.h"

namespace minlex::server::handlers {
namespace {

namespace health = grpc::health::v1;
namespace reflect = grpc::reflection::v1;
using google::protobuf::DescriptorPool;
using google::protobuf::FileDescriptor;

void describe(std::string_view name, const Served& served, v1::DictionaryFacts& facts) {
  const DictionaryInfo& info = served.lookups->info();
  facts.set_name(std::string(name));
  facts.set_words(info.words);
  facts.set_states(info.states);
  facts.set_transitions(info.transitions);
  facts.set_bytes(info.bytes);
  facts.set_layout(std::string(info.layout));
  facts.set_format_version(info.format_version);
  facts.set_finite(info.is_finite);
  facts.set_values(info.has_values);
  facts.set_weights(info.has_weights);
  facts.set_spelling_rules(info.has_spelling_rules);
  facts.set_ids(info.has_ids);
  facts.set_normalization(info.is_nfc_text ? "nfc" : "none");
  facts.set_checksum(checksum_text(info));
  facts.set_fuzzy_index(info.has_fuzzy_index);
  facts.set_miss_filter(info.has_miss_filter);
  facts.set_analyses(info.has_analyses);
  facts.set_language(info.language);
  for (const auto& [key, value] : info.about) (*facts.mutable_about())[key] = value;
  if (info.records) facts.set_records(*info.records);
  for (const std::string& title : info.search_columns) facts.add_search_columns(title);
  for (const std::string& title : info.filter_columns) facts.add_filter_columns(title);
  if (!served.version) return;
  facts.set_revision(served.version->state().revision);
  facts.set_waiting_changes(served.version->state().words.words());
}

health::HealthCheckResponse health_of(const Context& context, std::string_view bytes) {
  using Response = health::HealthCheckResponse;
  const std::string service = parse<health::HealthCheckRequest>(bytes).service();
  Response response;
  response.set_status(context.is_serving ? Response::SERVING : Response::NOT_SERVING);
  if (!service.empty() && std::ranges::count(all_methods(), service, &Method::service) == 0) {
    response.set_status(Response::SERVICE_UNKNOWN);
  }
  return response;
}

// Returns the pool of generated descriptors. It names a message of each .proto file that is
// otherwise unused, so that the linker keeps that file's descriptors.
const DescriptorPool& descriptors() {
  std::ignore = grpc::reflection::v1alpha::ServerReflectionRequest::descriptor();
  return *v1::ContainsRequest::descriptor()->file()->pool();
}

void set_not_found(std::string_view name, reflect::ServerReflectionResponse& response) {
  response.mutable_error_response()->set_error_code(static_cast<int>(StatusCode::kNotFound));
  response.mutable_error_response()->set_error_message(quote(name) + " is not known");
}

// Puts the file's descriptor in the response. No dependencies are added, because none of the .proto
// files imports another.
void set_file(const FileDescriptor* file, std::string_view name,
              reflect::ServerReflectionResponse& response) {
  if (file == nullptr) return set_not_found(name, response);
  google::protobuf::FileDescriptorProto description;
  file->CopyTo(&description);
  file->CopyJsonNameTo(&description);
  response.mutable_file_descriptor_response()->add_file_descriptor_proto(
      description.SerializeAsString());
}

}  // namespace

Reply list_dictionaries(const Context& context, std::string_view bytes) {
  const auto request = parse<v1::ListDictionariesRequest>(bytes);
  const std::string& only = request.dictionary();
  context.require_revision(request.min_revision());
  v1::ListDictionariesResponse response;
  if (const Live* const live = context.snapshot.live)
    response.set_revision(live->versions().revision());
  if (only.empty()) {
    for (const auto& [name, served] : all_served(context.snapshot)) {
      context.budget.spend(steps_for(sizeof(v1::DictionaryFacts)));
      describe(name, served, *response.add_dictionaries());
    }
  } else {
    describe(only, context.served(only, 0), *response.add_dictionaries());
  }
  return {response.SerializeAsString()};
}

Reply health_check(const Context& context, std::string_view bytes) {
  const health::HealthCheckResponse response = health_of(context, bytes);
  if (response.status() == health::HealthCheckResponse::SERVICE_UNKNOWN) {
    throw CallError(StatusCode::kNotFound, "no such service; ask about minlex.v1.Lookup, or none");
  }
  return {response.SerializeAsString()};
}

Reply health_watch(const Context& context, std::string_view bytes) {
  const health::HealthCheckResponse response = health_of(context, bytes);
  const bool may_change = response.status() != health::HealthCheckResponse::SERVICE_UNKNOWN;
  health::HealthCheckRequest again;
  again.set_service("minlex.v1.Lookup");
  return {response.SerializeAsString(), may_change ? again.SerializeAsString() : ""};
}

Reply reflection(const Context& context, std::string_view bytes) {
  using Request = reflect::ServerReflectionRequest;
  context.budget.spend(Budget::kStepsBetweenChecks / 8);
  const auto request = parse<Request>(bytes);
  reflect::ServerReflectionResponse response;
  response.set_valid_host(request.host());
  *response.mutable_original_request() = request;
  switch (request.message_request_case()) {
    case Request::kListServices: {
      std::set<std::string_view> services;
      for (const Method& method : all_methods()) services.insert(method.service());
      for (const std::string_view service : services) {
        response.mutable_list_services_response()->add_service()->set_name(std::string(service));
      }
      break;
    }
    case Request::kFileByFilename: {
      const std::string& name = request.file_by_filename();
      set_file(descriptors().FindFileByName(name), name, response);
      break;
    }
    case Request::kFileContainingSymbol: {
      const std::string& name = request.file_containing_symbol();
      set_file(descriptors().FindFileContainingSymbol(name), name, response);
      break;
    }
    case Request::kAllExtensionNumbersOfType: {
      // No message has extensions.
      const std::string& name = request.all_extension_numbers_of_type();
      response.mutable_all_extension_numbers_response()->set_base_type_name(name);
      if (descriptors().FindMessageTypeByName(name) == nullptr) set_not_found(name, response);
      break;
    }
    case Request::kFileContainingExtension:
      set_not_found(request.file_containing_extension().containing_type(), response);
      break;
    default:
      throw CallError(StatusCode::kInvalidArgument, "the reflection request asks for nothing");
  }
  return {response.SerializeAsString()};
}

}  // namespace minlex::server::handlers
