#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "server/service/access.h"

namespace minlex::server {

enum class ContentCoding : std::uint8_t { kNone, kCompressed, kUnknown };

struct HttpRequest {
  std::string verb;
  std::string path;
  std::string query;
  Caller caller;
  bool has_json_type = false;
  ContentCoding coding = ContentCoding::kNone;
  bool accepts_gzip = false;
  std::vector<std::string> known_tags;  // Those of If-None-Match, in lower case.
  std::string origin;                   // That of the page that sends it, or empty.
  bool is_preflight = false;            // A browser asks whether that page may send a request.
  std::string body;
};

// How a successful response's body is encoded, and how it may be cached.
struct BodyTraits {
  bool may_be_gzipped = false;  // So the response depends on Accept-Encoding.
  bool is_gzipped = false;
  std::string tag;            // The ETag. Without one, the response must not be stored.
  std::string cache_control;  // For a response with a tag.
  bool needs_token = false;   // So a cache must not give it to a request without that token.
  bool is_unchanged = false;  // The client has the body with this tag, so it is left out.
};

// What every response to a request tells the browser about other origins.
struct CorsGrant {
  std::string allowed_origin;  // If it is empty, the page may not read the response.
  bool varies = false;         // The grant depends on the origin.
};

struct HttpResponse {
  unsigned status = 200;
  std::string body;
  std::string_view content_type = "application/json";
  StatusCode call_status = StatusCode::kOk;  // The status that the metrics record.
  bool allows_only_post = false;
  BodyTraits traits;
  std::string_view more_headers;  // Whole lines.
};

}  // namespace minlex::server
