#pragma once

#include <string_view>

#include "server/service/method.h"

// One handler for each call in lookup.proto, and for the standard services.
namespace minlex::server::handlers {

Reply contains(const Context& context, std::string_view bytes);
Reply id(const Context& context, std::string_view bytes);
Reply word(const Context& context, std::string_view bytes);
Reply get(const Context& context, std::string_view bytes);

Reply prefix(const Context& context, std::string_view bytes, Shape shape);
Reply prefix_count(const Context& context, std::string_view bytes);
Reply range(const Context& context, std::string_view bytes, Shape shape);
Reply grep(const Context& context, std::string_view bytes, Shape shape);
Reply prefixes_of(const Context& context, std::string_view bytes);

Reply fuzzy(const Context& context, std::string_view bytes);
Reply complete(const Context& context, std::string_view bytes);
Reply check(const Context& context, std::string_view bytes);
Reply check_words(const Context& context, std::string_view bytes);
Reply suggest(const Context& context, std::string_view bytes);

Reply list_dictionaries(const Context& context, std::string_view bytes);
Reply health_check(const Context& context, std::string_view bytes);
Reply health_watch(const Context& context, std::string_view bytes);
Reply reflection(const Context& context, std::string_view bytes);

template <typename Request>
Request parse(std::string_view bytes) {
  Request request;
  if (!request.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
    throw CallError(StatusCode::kInternal,
                    "the request is not a valid " + std::string(request.GetTypeName()));
  }
  return request;
}

}  // namespace minlex::server::handlers
