#include "runtime/spelling/markup/tex_names.h"

#include <array>
#include <string>
#include <unordered_map>

#include "base/internal/line_ends.h"
#include "runtime/spelling/markup/scanning.h"

namespace minlex::markup {
namespace {

// By the number of arguments, from 1.
constexpr auto kCommands = std::to_array<std::string_view>({
    " documentclass documentstyle usepackage RequirePackage LoadClass usetheme usecolortheme "
    "usetikzlibrary input include includeonly subfile includegraphics includepdf includesvg "
    "graphicspath verbatiminput lstinputlisting bibliography bibliographystyle addbibresource "
    "bibitem "
    "printbibliography label index glossary url path nolinkurl href hyperlink hypertarget email "
    "doi "
    "texttt code kbd file filename cmd cs pkg ensuremath unit si num ce hspace vspace addvspace "
    "enlargethispage linespread pagestyle thispagestyle pagenumbering color textcolor colorbox "
    "pagecolor rowcolor cellcolor newcounter stepcounter refstepcounter value arabic roman Roman "
    "alph "
    "Alph newlength newsavebox usebox cline cmidrule parbox raisebox scalebox rotatebox phantom "
    "hphantom vphantom selectlanguage foreignlanguage setmainlanguage setotherlanguage "
    "setdefaultlanguage fontfamily fontseries fontshape fontencoding fontspec setmainfont "
    "setsansfont "
    "setmonofont setmathfont hyphenation hypersetup geometry lstset tikzset pgfplotsset "
    "captionsetup "
    "sisetup setlist tikz theoremstyle newtheorem newacronym newglossaryentry gls Gls glspl Glspl "
    "ac "
    "acs acl acp acrshort acrlong acrfull symbol typeout special addtocontents IfFileExists ",
    " newcommand renewcommand providecommand DeclareRobustCommand DeclareMathOperator setlength "
    "addtolength settowidth setcounter addtocounter numberwithin addcontentsline multicolumn "
    "multirow "
    "rule resizebox fcolorbox fontsize SI qty import inputminted mintinline mint newcolumntype "
    "PassOptionsToPackage lstdefinestyle lstdefinelanguage setbeamercolor setbeamertemplate ",
    " newenvironment renewenvironment NewDocumentCommand RenewDocumentCommand definecolor ",
    " NewDocumentEnvironment usefont ",
});

// Each name is followed by its text.
constexpr auto kAccents = std::to_array<std::string_view>(
    {"`", "\u0300", "'", "\u0301", "^",  "\u0302", "~", "\u0303", "=", "\u0304",
     "u", "\u0306", ".", "\u0307", "\"", "\u0308", "r", "\u030A", "H", "\u030B",
     "v", "\u030C", "d", "\u0323", "c",  "\u0327", "k", "\u0328"});
constexpr auto kLetters = std::to_array<std::string_view>(
    {"ss", "ß", "o",  "ø", "O",  "Ø", "l", "ł", "L",  "Ł", "ae", "æ", "AE", "Æ", "oe", "œ",
     "OE", "Œ", "aa", "å", "AA", "Å", "i", "ı", "dj", "đ", "DJ", "Đ", "_",  "_", "&",  "&"});

std::string_view text_of(std::string_view name, const auto& table) {
  for (std::size_t at = 0; at < table.size(); at += 2) {
    if (table[at] == name) return table[at + 1];
  }
  return {};
}

std::string_view without_star(std::string_view name) { return name.substr(0, name.find('*')); }

}  // namespace

int skipped_arguments_of_command(std::string_view name) {
  static const auto counts = [] {
    std::unordered_map<std::string_view, int> all;
    for (std::size_t index = 0; index < kCommands.size(); ++index) {
      for (std::string_view rest = kCommands[index]; rest.size() > 1;)
        all[take_field(rest)] = static_cast<int>(index) + 1;
    }
    return all;
  }();
  const auto known = counts.find(name);
  return known == counts.end() ? 0 : known->second;
}

bool may_take_labels(std::string_view name) {
  const std::string lower = in_lower_case(name);
  return (lower.ends_with("ref") && !lower.ends_with("hyperref")) || lower.starts_with("cite") ||
         lower.ends_with("cite") || lower.ends_with("cites");
}

int skipped_arguments_of_environment(std::string_view name) {
  if (is_listed(name, " tabular* tabularx tabulary wrapfigure wraptable ")) return 2;
  return is_listed(without_star(name),
                   " tabular longtable supertabular minipage thebibliography multicols "
                   "otherlanguage subfigure column ")
             ? 1
             : 0;
}

bool is_font_command(std::string_view name) {
  return is_listed(name, " emph textbf textit textsl textsc textsf textrm textup underline mbox ");
}

bool is_verbatim_command(std::string_view name) { return is_listed(name, " verb Verb lstinline "); }

bool is_verbatim_environment(std::string_view name) {
  return in_lower_case(name).find("verbatim") != kNone ||
         is_listed(without_star(name),
                   " lstlisting minted alltt code comment filecontents tikzpicture picture "
                   "pspicture tikzcd algorithmic ");
}

bool is_formula_environment(std::string_view name) {
  return is_listed(without_star(name),
                   " equation align alignat flalign gather multline eqnarray IEEEeqnarray math "
                   "displaymath array ");
}

std::string_view accent_of(std::string_view name) { return text_of(name, kAccents); }
std::string_view letter_of(std::string_view name) { return text_of(name, kLetters); }

}  // namespace minlex::markup
