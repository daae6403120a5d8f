#include "runtime/spelling/markup/code_syntax.h"

#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// clang-format off
constexpr auto kSyntaxes = std::to_array<CodeSyntax>({
    {" c h cc cpp cxx hh hpp hxx ipp inl cu m mm java kt kts scala swift cs d zig proto glsl json jsonc ",
     {"//"}, {"/*", "*/"}, "\"", "", true},
    {" rs ", {"//"}, {"/*", "*/"}, "", "\""},
    {" go ", {"//"}, {"/*", "*/"}, "\"", "`"},
    {" js mjs cjs jsx ts mts cts tsx ", {"//"}, {"/*", "*/"}, "\"'", "`"},
    {" dart groovy gradle scss less ", {"//"}, {"/*", "*/"}, "\"'", "", true},
    {" css ", {}, {"/*", "*/"}, "\"'"},
    {" php tf hcl nix ", {"//", "#"}, {"/*", "*/"}, "'", "\""},
    {" py pyi pyx toml bzl bazel ex exs r ", {"#"}, {}, "\"'", "", true, true},
    {" sh bash zsh fish ", {"#"}, {}, "'", "\""},
    {" mk yaml yml dockerfile makefile ", {"#"}, {}, "\"'"},
    {" cmake cmakelists.txt ", {"#"}, {"#[[", "]]"}, "", "\"", false, true},
    {" pl pm ", {"#"}, {"\n=", "\n=cut"}, "\"'"},
    {" rb ", {"#"}, {"\n=begin", "\n=end"}, "\"'"},
    {" ps1 ", {"#"}, {"<#", "#>"}, "\"'"},
    {" jl nim ", {"#"}, {"#=", "=#"}, "\"", "", true, true},
    {" sql ", {"--"}, {"/*", "*/"}, "", "'"},
    {" lua ", {"--"}, {"--[[", "]]"}, "\"'"},
    {" hs elm ", {"--"}, {"{-", "-}"}, "\""},
    {" ml mli fs ", {"//"}, {"(*", "*)"}, "\""},
    {" el lisp scm clj rkt ", {";"}, {}, "", "\""},
    {" erl hrl ", {"%"}, {}, "\""},
});
// clang-format on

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
