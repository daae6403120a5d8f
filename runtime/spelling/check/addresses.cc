#include "runtime/spelling/check/addresses.h"

#include <algorithm>
#include <string>

#include "base/internal/utf8.h"
#include "base/text/internal/letters.h"
#include "base/text/internal/scripts.h"

namespace minlex::spelling {
namespace {

constexpr std::size_t kAbsent = std::string_view::npos;

bool is_any_of(char32_t c, std::u32string_view characters) { return characters.find(c) != kAbsent; }

// Returns the length in bytes of the run of word characters and `marks` at the start of `text`.
std::size_t run_length(std::string_view text, std::u32string_view marks) {
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = text.size() - rest.size();
    const char32_t c = take_character(rest);
    if (!is_word_character(c) && !is_any_of(c, marks)) return length;
  }
  return text.size();
}

// Returns the length of the host name at the start of `text`. The name ends at ".." and at a "--"
// in its last label, except in the "xn--" of an internationalized name.
std::size_t host_length(std::string_view text, std::u32string_view marks) {
  constexpr std::size_t kLongestAuthority = 1024;
  std::string_view host = text.substr(0, run_length(text.substr(0, kLongestAuthority), marks));
  host = host.substr(0, host.find(".."));
  // In a script that is written without spaces, the sentence goes on right after the name.
  if (const std::size_t ascii = ascii_prefix_size(host);
      ascii != 0 && ascii != host.size() && script_of(host[ascii - 1]) == kLatin &&
      script_of(first_character(host.substr(ascii))) > kLatin)
    host = host.substr(0, ascii);
  const std::size_t dash = host.find("--", host.rfind('.'));
  return dash == kAbsent || host.substr(0, dash).ends_with(".xn") ? host.size() : dash;
}

// Returns the length of the path, query and fragment at the start of `text`. They end at a
// character that RFC 3986 does not allow in URLs, at a closing bracket that they did not open, or
// at `opener` if that is an apostrophe or an asterisk.
std::size_t path_length(std::string_view text, char32_t opener) {
  if (text.empty() || !is_any_of(text.front(), U"/?#")) return 0;
  int open_brackets = 0;
  bool is_in_query = false;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = text.size() - rest.size();
    const char32_t c = take_character(rest);
    is_in_query = is_in_query || c == '?';
    open_brackets += is_any_of(c, U"([") ? 1 : 0;
    open_brackets -= is_any_of(c, U")]") ? 1 : 0;
    const bool may_occur = is_word_character(c) || is_any_of(c, U"-._~:/?#[]@!$&'()*+,;=%");
    if (!may_occur || open_brackets < 0 || (c == '[' && !is_in_query) ||
        (c == opener && is_any_of(c, U"'*")))
      return length;
  }
  return text.size();
}

// Returns the offset of the URL's scheme in `name`, which is the text before "://".
std::size_t scheme_start(std::string_view name) {
  std::size_t start = name.size();
  while (start > 0 && static_cast<unsigned char>(name[start - 1]) < 0x80 &&
         !is_any_of(name[start - 1], U"._%"))
    --start;
  // A hyphen ends the preceding word only before a common scheme, because other schemes may contain
  // one, as chrome-extension does.
  const std::size_t hyphen = name.rfind('-');
  const bool is_usual =
      name.ends_with("-http") || name.ends_with("-https") || name.ends_with("-ftp");
  return is_usual ? hyphen + 1 : start;
}

}  // namespace

std::string_view find_address(std::string_view text, char32_t opener) {
  constexpr std::size_t kLongestName = 64;
  constexpr std::u32string_view kNameMarks = U".-_+%";
  const std::string_view name =
      text.substr(0, run_length(text.substr(0, kLongestName), kNameMarks));
  const std::string_view after = text.substr(name.size());
  const auto url = [&](std::size_t start, std::size_t host) {
    std::size_t end = host + (text.substr(host).starts_with('[')
                                  ? run_length(text.substr(host, kLongestName), U"[:]")
                                  : 0);
    end += host_length(text.substr(end), U".-_+%:@~");
    return text.substr(start, end + path_length(text.substr(end), opener) - start);
  };
  if (after.starts_with("://")) return url(scheme_start(name), name.size() + 3);
  if (name == "mailto" && after.starts_with(':')) return url(0, name.size() + 1);
  if (name.size() > 4 && (name.starts_with("www.") || name.starts_with("WWW."))) return url(0, 0);
  if (!after.starts_with('@')) return {};
  const std::string_view host = after.substr(1, host_length(after.substr(1), kNameMarks));
  if (host.find('.') == kAbsent) return {};
  const std::size_t ellipsis = name.rfind("..");
  const std::size_t start = ellipsis == kAbsent ? 0 : ellipsis + 2;
  return text.substr(start, name.size() + 1 + host.size() - start);
}

}  // namespace minlex::spelling
