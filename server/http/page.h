#pragma once

#include <string_view>

namespace minlex::server {

// The files in page/, built into the program.
extern const std::string_view kPageHtml;
extern const std::string_view kPageScript;
extern const std::string_view kPageStyle;

}  // namespace minlex::server
