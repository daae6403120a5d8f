#include "runtime/spelling/markup/internal/file_types.h"

#include <array>

#include "runtime/spelling/markup/code_syntax.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

std::string plain_name(std::string_view path) {
  std::string name = in_lower_case(path.substr(path.rfind('/') + 1));
  if (name.ends_with(".gz") || name.ends_with(".in")) name.resize(name.size() - 3);
  return name;
}

std::string_view extension_of(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  return dot == kNone ? "" : name.substr(dot + 1);
}

}  // namespace

const CodeSyntax* syntax_of_file(std::string_view path, std::string_view text) {
  const std::string name = plain_name(path);
  const bool is_whole_name = is_listed(name, " dockerfile makefile cmakelists.txt ");
  const CodeSyntax* syntax = syntax_for(is_whole_name ? name : extension_of(name));
  if (syntax != nullptr || !text.starts_with("#!")) return syntax;
  const std::string_view line = text.substr(0, end_of_line(text, 0));
  if (line.find("node") != kNone) return syntax_for("js");
  if (line.find("perl") != kNone) return syntax_for("pl");
  return syntax_for(line.find("python") != kNone ? "py" : "sh");
}

Markup markup_of_file(std::string_view name, std::string_view text) {
  struct Type {
    Markup markup;
    std::string_view extensions;
  };
  constexpr auto kTypes = std::to_array<Type>({
      {Markup::kMarkdown, " md markdown mdown mkd mdx qmd rmd "},
      {Markup::kHtml, " html htm xhtml "},
      {Markup::kXml, " xml svg dbk docbook dita ditamap xsl xslt rss atom xlf xliff "},
      {Markup::kTex, " tex ltx latex "},
      {Markup::kRst, " rst rest "},
      {Markup::kPo, " po pot "},
  });
  const std::string plain = plain_name(name);
  for (const Type& type : kTypes) {
    if (is_listed(extension_of(plain), type.extensions)) return type.markup;
  }
  return syntax_of_file(name, text) != nullptr ? Markup::kCode : Markup::kText;
}

std::string declared_encoding(std::string_view bytes) {
  constexpr std::size_t kSearchedBytes = 4096;
  const std::string start = in_lower_case(bytes.substr(0, kSearchedBytes));
  const auto is_in_name = [](char c) { return is_alphanumeric(c) || c == '-' || c == '_'; };
  if (const std::size_t end = start.find("]{inputenc}"); end != kNone) {
    const std::size_t first = start.rfind('[', end) + 1;
    const std::string name = start.substr(first, end - first);
    return name == "ansinew" ? "windows-1252" : name;
  }
  for (const std::string_view key : {"charset=", "encoding=", "coding: "}) {
    const std::size_t found = start.find(key);
    if (found == kNone) continue;
    const std::size_t first =
        skip_while(start, found + key.size(), [](char c) { return is_one_of(c, "\"' "); });
    return start.substr(first, skip_while(start, first, is_in_name) - first);
  }
  return {};
}

}  // namespace minlex::markup
