// Times how long a write takes to be seen on every replica, beside etcd's own put, and prints the
// result as JSON.
//
// Usage: WRITES REPLICA,REPLICA... MEMBER,MEMBER...    Each of those is a HOST:PORT.

#include <algorithm>
#include <chrono>
#include <deque>
#include <iostream>
#include <map>
#include <sstream>
#include <utility>

#include "minlex/v1/lookup.pb.h"
#include "minlex/v1/store.pb.h"
#include "server/client/internal/channel.h"

namespace minlex::bench {
namespace {

using detail::Channel;

std::deque<Channel> channels_to(const std::string& addresses) {
  std::deque<Channel> channels;
  std::istringstream list(addresses);
  for (std::string address; std::getline(list, address, ',');)
    channels.emplace_back(address, ClientOptions());
  return channels;
}

template <typename Response>
Response call(Channel& channel, const std::string& path,
              const google::protobuf::MessageLite& request) {
  Response response;
  if (!response.ParseFromString(channel.call(path, request.SerializeAsString(), channel.timeout())))
    throw std::runtime_error("a malformed reply");
  return response;
}

void measure_replication(const std::vector<std::string>& arguments) {
  std::deque<Channel> replicas = channels_to(arguments.at(1));
  std::deque<Channel> members = channels_to(arguments.at(2));
  std::map<std::string, std::vector<double>> times;
  const auto timed = [&](const char* name, const auto& step) {
    const auto start = std::chrono::steady_clock::now();
    step();
    times[name].push_back(
        std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
            .count());
  };
  for (std::size_t number = 0; number < std::stoul(arguments.at(0)); ++number) {
    const std::string word =
        "word " + std::to_string(std::chrono::system_clock::now().time_since_epoch().count());
    // A PutRequest whose key, in field 1, is the word.
    const std::string put = std::string{'\x0A', static_cast<char>(word.size())} + word;
    Channel& member = members[number % members.size()];
    timed("put", [&] { member.call("/etcdserverpb.KV/Put", put, member.timeout()); });

    v1::WriteRequest write;
    write.set_dictionary("words");
    write.add_add(word);
    v1::ContainsRequest read;
    read.set_dictionary("words");
    read.add_words(word);
    timed("write", [&] {
      Channel& replica = replicas[number % replicas.size()];
      read.set_min_revision(
          call<v1::WriteResponse>(replica, "/minlex.v1.Store/Write", write).revision());
    });
    timed("seen", [&] {
      for (Channel& replica : replicas) {
        if (!call<v1::ContainsResponse>(replica, "/minlex.v1.Lookup/Contains", read).found(0))
          throw std::runtime_error("a replica lacks the word");
      }
    });
  }
  const char* separator = "{";
  for (auto& [name, samples] : times) {
    std::ranges::sort(samples);
    for (const std::size_t percent : {50, 99}) {
      std::cout << std::exchange(separator, ", ") << '"' << name << " p" << percent
                << "\": " << samples[samples.size() * percent / 100];
    }
  }
  std::cout << "}\n";
}

}  // namespace
}  // namespace minlex::bench

int main(int argc, char** argv) {
  try {
    minlex::bench::measure_replication({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "minlex-replication: " << error.what() << '\n';
    return 2;
  }
}
