#pragma once

#include "server/http/messages.h"

// Cross-origin resource sharing, as the Fetch Standard defines it. A browser lets a page read a
// response from another origin only if the response names the page's origin.
namespace minlex::server {

// The grant holds for errors too. `method` is null if the path names none.
CorsGrant cors_grant(const HttpRequest& request, const Method* method, const Sharing& sharing);

HttpResponse answer_preflight(const HttpRequest& request, const Method* method,
                              const Sharing& sharing);

}  // namespace minlex::server
