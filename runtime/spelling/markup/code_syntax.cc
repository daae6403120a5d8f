#include "runtime/spelling/markup/code_syntax.h"

#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

constexpr auto kSyntaxes = std::to_array<CodeSyntax>({
    {" c h cc cpp cxx hh hpp hxx ipp inl cu m mm java kt kts scala swift cs d zig proto glsl json "
     "jsonc ",
     {"//"},
     {"/*", "*/"},
     "\"",
     "",
     true},
    {" rs ", {"//"}, {"/*", "*/"}, "", "\""},
    {" go ", {"//"}, {"/*", "*/"}, "\"", "`"},
    {" js mjs cjs jsx ts mts cts tsx ", {"//"}, {"/*", "*/"}, "\"'", "`"},
    {" dart groovy gradle scss less ", {"//"}, {"/*", "*/"}, "\"'", "", true},
    {" css ", {}, {"/*", "*/"}, "\"'"},
    {" php tf hcl ", {"//", "#"}, {"/*", "*/"}, "\"'"},
    {" py pyi pyx toml bzl bazel ex exs ", {"#"}, {}, "\"'", "", true},
    {" sh bash zsh fish rb pl pm r ps1 nix cmake mk yaml yml dockerfile makefile cmakelists.txt ",
     {"#"},
     {},
     "\"'"},
    {" jl nim ", {"#"}, {}, "\"", "", true},
    {" sql ", {"--"}, {"/*", "*/"}, "'"},
    {" lua ", {"--"}, {"--[[", "]]"}, "\"'"},
    {" hs elm ", {"--"}, {"{-", "-}"}, "\""},
    {" ml mli fs pas ", {"//"}, {"(*", "*)"}, "\""},
    {" el lisp scm clj rkt ", {";"}, {}, "", "\""},
    {" erl hrl ", {"%"}, {}, "\""},
});

}  // namespace

const CodeSyntax* syntax_for(std::string_view name) {
  const auto* found = std::ranges::find_if(
      kSyntaxes, [&](const CodeSyntax& syntax) { return is_listed(name, syntax.files); });
  return found == kSyntaxes.end() ? nullptr : found;
}

const CodeSyntax& common_syntax() {
  static constexpr CodeSyntax kCommon{"", {"//", "#"}, {"/*", "*/"}, "\"'", "", true};
  return kCommon;
}

}  // namespace minlex::markup
