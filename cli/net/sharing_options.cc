#include "cli/net/sharing_options.h"

#include <algorithm>

#include "minlex/error.h"

namespace minlex::cli {
namespace {

[[noreturn]] void refuse_sharing(const std::string& message) {
  throw Error(ErrorCode::kInvalidArgument, message);
}

// A browser sends an origin in lower case, without a path and without the scheme's usual port.
std::string as_browsers_send(const std::string& given) {
  if (given == "*") return given;
  std::string origin = given;
  for (char& letter : origin) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  if (origin.ends_with('/')) origin.pop_back();
  const std::size_t mark = origin.find("://");
  const auto has_only = [](std::string_view text, std::string_view others) {
    return !text.empty() && std::ranges::all_of(text, [&](char letter) {
      return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') ||
             others.find(letter) != std::string_view::npos;
    });
  };
  if (mark == std::string::npos || !has_only(origin.substr(0, mark), "+-.") ||
      !has_only(origin.substr(mark + 3), "-._:[]")) {
    refuse_sharing(
        "--cors-origin takes a scheme and a host in ASCII, such as https://example.com or "
        "http://localhost:3000, or * for all; not " +
        quote(given));
  }
  if ((origin.starts_with("http://") && origin.ends_with(":80")) ||
      (origin.starts_with("https://") && origin.ends_with(":443")))
    origin.resize(origin.rfind(':'));
  return origin;
}

}  // namespace

void declare_sharing(Arguments& arguments, server::Sharing& sharing) {
  arguments.optional("--public", sharing.public_dictionaries,
                     "Let anyone search and complete in this dictionary; repeatable", "NAME");
  arguments.optional("--cors-origin", sharing.origins,
                     "Let pages from this origin read, or * for all; repeatable", "ORIGIN");
  arguments.flag("--cors-writes", sharing.origins_may_write, "Let those pages write too");
  arguments.number("--cache-seconds", sharing.cache_seconds,
                   "How long a cache may reuse an answer unchecked (default: 0)", 0, UINT32_MAX);
}

void check_sharing(server::ServerOptions& options, bool has_read_tokens, bool has_write_tokens) {
  server::Sharing& sharing = options.sharing;
  std::ranges::transform(sharing.origins, sharing.origins.begin(), as_browsers_send);
  if (!sharing.public_dictionaries.empty() && !has_read_tokens)
    refuse_sharing("--public needs --token-file, because without that anyone may read everything");
  if (options.http_address.empty() && (!sharing.origins.empty() || sharing.cache_seconds != 0))
    refuse_sharing("--cors-origin and --cache-seconds need --http");
  if (!sharing.origins_may_write) return;
  if (sharing.origins.empty() || options.data_folder.empty())
    refuse_sharing("--cors-writes needs --cors-origin and --data");
  if (std::ranges::count(sharing.origins, "*") != 0 && !has_write_tokens)
    refuse_sharing("--cors-writes for all origins needs --write-token-file; or name the origins");
}

}  // namespace minlex::cli
