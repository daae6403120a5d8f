// The peer: Contains on grpc++'s callback API, over the same runtime. Usage: DICT ADDRESS

#include <absl/container/fixed_array.h>
#include <grpcpp/server.h>
#include <grpcpp/server_builder.h>

#include <string>

#include "minlex/dictionary.h"
#include "minlex/v1/lookup.grpc.pb.h"

namespace minlex::bench {
namespace {

// It does less than minlex, which also finds the dictionary by name and normalizes.
class Service final : public v1::Lookup::CallbackService {
 public:
  explicit Service(const char* path) : dictionary_(Dictionary::open(path)) {}

  grpc::ServerUnaryReactor* Contains(grpc::CallbackServerContext* context,
                                     const v1::ContainsRequest* request,
                                     v1::ContainsResponse* response) override {
    const absl::FixedArray<std::string_view> words(request->words().begin(),
                                                   request->words().end());
    response->mutable_found()->Resize(request->words_size(), false);
    dictionary_.contains_many(words, {response->mutable_found()->mutable_data(), words.size()});
    grpc::ServerUnaryReactor* reactor = context->DefaultReactor();
    reactor->Finish(grpc::Status::OK);
    return reactor;
  }

 private:
  Dictionary dictionary_;
};

}  // namespace
}  // namespace minlex::bench

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  minlex::bench::Service service(argv[1]);
  grpc::ServerBuilder builder;
  builder.AddListeningPort(argv[2], grpc::InsecureServerCredentials());
  builder.RegisterService(&service);
  const auto server = builder.BuildAndStart();
  if (!server) return 2;
  server->Wait();
}
