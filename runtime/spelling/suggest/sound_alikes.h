#pragma once

#include <array>
#include <string_view>

// Groups of spellings that sound alike in languages with the Latin alphabet, above all in English.
// Any member of a group may be typed in place of any other. A final "$" restricts a group to the
// end of a word.
namespace minlex::spelling {

inline constexpr auto kCloseSounds = std::to_array<std::string_view>({
    "c k ck",      "c s sc",    "s z",     "c ss",   "f ph",
    "g j",         "i y",       "ks x cs", "kw qu",  "ti ci si ssi sh",
    "ee ea ie ei", "ou ow",     "au aw",   "oi oy",  "er ur ir",
    "r rh",        "w wh",      "g gu",    "ch tch", "g dg",
    "le el al $",  "y ie ey $",
});

inline constexpr auto kLooseSounds = std::to_array<std::string_view>({
    "m n",         "d t",           "b p",        "f v",        "c g",
    "k q c ch",    "s t",           "c t",        "s x",        "x cc",
    "x gz",        "x ct",          "f gh",       "ch sh",      "ch t",
    "j dg",        "u w",           "v w",        "n kn gn",    "r wr",
    "s ps",        "t ed $",        "a ai ay ei", "e ee ea ie", "i ee ea ie igh",
    "o oa ow ou",  "u oo ou ew ue", "o au aw",    "se ce ze $", "ks cks x $",
    "ous us is $", "ul le $",       "k que $",    "o ough $",   "ite ight $",
});

}  // namespace minlex::spelling
