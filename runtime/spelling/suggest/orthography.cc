#include "runtime/spelling/suggest/orthography.h"

#include <algorithm>
#include <array>
#include <string>

#include "base/internal/line_ends.h"
#include "runtime/internal/file_parts.h"

namespace minlex::spelling {
namespace {

constexpr std::string_view kQwerty =
    "qwertyuiop|asdfghjkl|zxcvbnm|qawsedrftgyhujikolp|azsxdcfvgbhnjmk";
constexpr std::string_view kQwertz =
    "qwertzuiop|asdfghjkl|yxcvbnm|qawsedrftgzhujikolp|aysxdcfvgbhnjmk";
constexpr std::string_view kAzerty =
    "azertyuiop|qsdfghjklm|wxcvbn|aqzsedrftgyhujikolpm|qwsxdcfvgbhnj";
constexpr std::string_view kJcuken =
    "йцукенгшщзхъ|фывапролджэ|ячсмитьбю|йфцыувкаепнргошлщдзжхэъ|фяычвсампиртоьлбдюж";
constexpr std::string_view kJcukenOfUkraine =
    "йцукенгшщзхї|фівапролджє|ячсмитьбю|йфціувкаепнргошлщдзжхєї|фяічвсампиртоьлбдюж";
constexpr std::string_view kGreek =
    "ςερτυθιοπ|ασδφγηξκλ|ζχψωβνμ|αςσεδρφτγυηθξικολπ|αζσχδψφωγβηνξμκ";

// A key keeps the consonants that are heard, and whether a word starts with a vowel. CH counts as
// K, since it is often spoken so.
constexpr std::string_view kEnglishPhonetics =
    "A^ A  E^ A  I^ A  O^ A  U^ A  Y(AEIOU)- Y  Y^ A  "
    "B B  CH K  CI(AEOU)- X  C(EIY)- S  C K  DG(EIY)- J  D T  F F  "
    "GH^ K  GHT T  GH _  GN^ N  GN$ N  GM$ M  G(EIY)- J  G K  H(AEIOUY)-^ H  J J  KN^ N  K K  L L  "
    "MB$ M  MN$ M  MN^ N  M M  N N  OUGH$ F  PH F  PN^ N  PS^ S  PT^ T  P P  QU(AEIO)- KW  Q K  R "
    "R  "
    "SCH(AEIOU)- SK  SH X  SI(AO)- X  SSI(AO)- X  SSU(RE)- X  SC(EIY)- S  S S  "
    "TCH K  TH 0  TI(AO)- X  TUR-- K  T T  V F  WR^ R  WH^ W  W(AEIOUY)- W  X^ S  X KS  Z S";

constexpr auto kOrthographies = std::to_array<Orthography>({
    {" en ",
     " the of and to a in is that it was for you he with on as I his be at by had not are but "
     "from or have they this which we her she an were their been has will would there what can "
     "all if said who when ",
     "", "n kn gn pn ^|r wr rh ^|s ps ^|f ff ffe $|m mb mn $",
     "u eu|c k ck|c s sc|s z|c ss|f ph|g j|i y|ks x cs|kw qu|ti ci si ssi sh|ee ea ie ei|ou ow|au "
     "aw|"
     "oi oy|er ur ir|r rh|w wh|g gu|ch tch|g dg|le el al $|y ie ey $",
     "m n|d t|b p|f v|c g|k q c ch|s t|c t|s x|x cc|x gz|x ct|f gh|ch sh|ch t|j dg|u w|v w|n kn "
     "gn|r wr|s ps|t ed $|a ai ay ei|e ee ea ie|i ee ea ie igh|o oa ow ou|u oo ou ew ue|o au aw|"
     "se ce ze $|ks cks x $|ous us is $|ul le $|k que $|o ough $|ite ight $",
     kQwerty, kEnglishPhonetics},
    {" de ",
     " der die und in den von zu das mit sich des auf für ist im dem nicht ein eine als auch es "
     "an werden aus er hat dass sie nach wird bei einer um am sind noch wie über so zum war "
     "haben nur oder aber vor ich wir ",
     " zu gar vor ",
     "ä ae e|ö oe|ü ue y|ß ss s|f v ph|i ie ih ieh|ei ai|eu äu|k ck c|z tz ts|x chs ks cks gs|t "
     "th|t dt|r rh|qu kw|d t $|b p $|g k $|ig ich $",
     "i y|a ah aa|e eh ee|o oh oo|u uh|ä äh|ö öh|ü üh",
     "d t|b p|g k|g ch|v w|m n|z c|z t|z s|k ch|sch ch sh s|j g|i j|er a $|u ou|o eau", kQwertz},
    {" es ",
     " de la que el en y a los se del las un por con no una su para es al lo como más o pero "
     "sus le ha me si sin sobre este ya entre cuando todo esta ser son dos también fue había "
     "era muy hay está ",
     " a de en por sin ",
     "b v|ll y|c s z|g j|k c qu|0 h|mb nb nv|mp np|x s|x cc cs xc|gü hu|sc c|r rr|ñ ni", "i y",
     "m n|j x|w gu bu|hi y|r l|d z $|0 d $|0 s $|sh ch|ns s", kQwerty},
    {" fr ",
     " de la le et les des en un du une que est pour qui dans a par plus pas au sur ne se ce il "
     "sont avec ou son aux cette nous mais comme on tout elle être été ont fait je vous leur "
     "deux même très ",
     " à de en ",
     "f ph|c k qu|c s ss ç sc|s z|ti ci ssi|g j ge|g gu|o au eau|an en am em|in ain ein im|on "
     "om|eu œu œ|x cc ct xc|ill y|nb mb|np mp|s x $",
     "i y|0 h|0 e $|0 s $|0 t $|é ai ei er ez|è ai ei ê",
     "m n|gn ni|k ch|ch sh|ou w|v w|in un|0 d $|0 x $|d t|b p", kAzerty},
    {" pt ",
     " de a o que e do da em um para é com não uma os no se na por mais as dos como mas foi ao "
     "ele das tem à seu sua ou ser quando muito há nos já está eu também só pelo pela até isso ",
     " a de em por com ",
     "s ss ç c sc|s z|x ch|g j|c qu k|x s z|x cs cç|xc c|ão am $|m n $|nb mb|np mp|r rr|lh li",
     "0 h|e i|o u", "m n|l u|b v|ou o|ei e|nh n|lh l|ão on om|0 c|0 p|f v|t d|ão aum", kQwerty},
    {" it ",
     " di e il la che in a per un è del non le i si con una da della al dei come più ma sono "
     "anche lo nel alla gli ha ci se questo mi ho era delle perché essere io tutto molto cosa ",
     " a di in per ",
     "c ch k|g gh|cu qu cqu qqu|ce cie|ge gie|sce scie|gli li gl|gn gni ni|0 h|s z|nb mb|np mp|"
     "è e'|é e'|à a'|ù u'|ò o'|ì i'",
     "", "m n|b p|d t|c g|f v|i j y|e i|o u|x ss cs", kQwerty},
    {" ca ",
     " de la que i el a en les per del un es amb una els no al més com ha però va és dels hi ho "
     "seu també quan molt aquest són això fer tot ",
     " a de en per ",
     "b v|c s ss ç|s z|g j|tg tj|ig tx x $|c qu k|0 h|l l·l|ll l·l|l.l l·l|ny ñ|x ix|nb mb|nv "
     "mv|d t $|g c $|b p $",
     "a e|o u|0 r $", "m n|ll y i|x ch|0 t $", kQwerty},
    {" ro ",
     " de și în a la cu o pe din că nu un se este mai care pentru să au ca ce sau fost dar al "
     "lui sunt prin după această când foarte ",
     " de în la pe nu ", "î â|ș ş sh|ț ţ tz|i ii $|e ie|ea ia|x cs gz|c ch k|g gh|s z|nb mb|np mp",
     "", "m n|e i|o u|0 h|0 l $", kQwerty},
    {" nl ",
     " de van het een en in is dat op te zijn met voor niet die aan er om ook als dan maar bij "
     "of uit nog worden door naar heeft ik je ze wordt hij wel geen hebben ",
     " te in ",
     "ei ij y|au ou auw ouw|d t dt $|g ch|c k|c s|s z|f v|f ph|i ie y|a aa|e ee|o oo|u uu|x ks|"
     "qu kw|t th|isch ies $|lijk lik luk $|e en $|b p $",
     "", "d t|b p|v w|m n|oe ou|sj ch|g j|e i", kQwerty},
    {" sv ",
     " och i att det som en på är av för med till den har de inte om ett han men var jag sig "
     "från vi så kan man när år säger hon under också efter eller ",
     " i för till ",
     "e ä|o å|k ck c|c s z|sj sk skj stj sch ch sh|tj k kj|j g dj gj hj lj|x ks gs|ng g|tion "
     "sion|v w|t dt|f ph",
     "", "m n|d t|b p|g k|f v|i y|u o|0 h", kQwerty},
    {" da nb nn no ",
     " og i at det en den til er som på de med han av af for ikke der var meg mig seg sig men "
     "et har om vi min hun nå nu over da fra du ut ud jeg ",
     " i for til ",
     "o å aa|æ ae|ø oe ö|k c ck|c s z|sj sk skj sh|kj tj|j gj hj|v hv|x ks|nd nn|ld ll|t dt",
     "e æ|0 h|0 d $|0 t $|0 r $|0 g $", "m n|d t|b p|g k|f v|i y|e i|u o|v w g", kQwerty},
    {" fi ",
     " ja on ei se että oli hän mutta kun niin ovat myös ole tai sen joka kuin vain jo nyt minä "
     "mitä sitä jos olla tämä hänen mukaan kanssa ",
     "", "np mp|ng nk|i j|v w|k c|ks x|ts z|š sh", "", "m n|d t|b p|g k|f v|e ä|0 h", kQwerty},
    {" et ",
     " ja on ei et ta oli see kui ka aga oma ma mis siis nii või kes seda ning veel kõik juba "
     "pärast ",
     "", "b p|d t|g k|i j|õ ö|š sh|ž zh", "0 h ^", "m n|f v hv|e ä", kQwerty},
    {" hu ",
     " a az és hogy nem is egy meg ez de van volt csak már el még ki mint ha azt vagy kell fel "
     "be most minden lesz nagyon után között ",
     " a az ", "j ly|ts cs ccs|dj ggy gy|tj tty ty|nj nny ny|tsz c dsz|nb mb|sz ssz|lj jj", "i y",
     "m n|s sz z|d t|b p|g k|f v|ö ő o|ü ű u|0 h $", kQwertz},
    {" tr ",
     " bir ve bu da de için ile çok daha ne o gibi ama en kadar sonra ben var olarak olan her "
     "ya ki değil şey yok diye sen ",
     " bir her hiç -mi -mı -mu -mü -misin -mısın -musun -ki -de -da -şey ",
     "ğ y|nb mb|ks x|v w|ş sh|ç ch", "0 ğ", "m n|d t|b p|c ç j|g k|s z|e i|a ı|0 h|0 r|0 y",
     kQwerty},
    {" pl ",
     " w i się na nie z do to że a o jak ale po co jest tak za od go już jego czy przez tylko "
     "tym mnie ma sobie jej mi ten był dla może jeszcze ich było będzie które są ",
     " w z na do od po za co nie ",
     "ż rz|ó u|h ch|ą om on|ę em en|ę e $|ą o|ć ci|ś si|ź zi|ń ni|dź dzi|i ii ji $|rz sz|ż sz|w "
     "f|ł u|ks x|w v",
     "", "b p|d t|g k|z s|dz c|dż cz|ź ś|m n|i j|i y|trz cz|drz dż", kQwerty},
    {" cs ",
     " a se na v je že s z o do i to ve k by ale si za po jako tak od pro jsem jsou jeho které "
     "který byl když už jen nebo také podle aby ještě může ",
     " v z s na do od po za ",
     "i y|í ý|ú ů|s z|ě je|mě mně|h ch|d t|b p|v f|ž š|ď ť|k g|ks x|kv qu", "",
     "m n|i ý|y í|c ts dc|č tš|ř ž š|0 j|0 h", kQwertz},
    {" sk ",
     " a sa na v je že s z o do aj to vo k by ale si za po ako tak od pre som sú jeho ktoré "
     "ktorý bol keď už len alebo podľa aby ešte môže ",
     " v z s na do od po za ",
     "i y|í ý|s z|ä e|ô uo|ia ja|ie je|h ch|d t|b p|v f|ž š|ď ť|k g|ks x|v u $", "",
     "m n|i ý|y í|c ts dc dz|č tš|0 j|0 h", kQwertz},
    {" sl ",
     " je in se v da na za so ne z pa ki s bi tudi ali po iz še kot bo sem to ga od pri že "
     "lahko samo tako bil zelo ",
     " v z s na do od po za ne ", "l v u|s z|lj l|nj n|d t|b p|g k|ž š|ij i|č ć", "",
     "m n|0 j|0 e|0 h|f v", kQwertz},
    {" hr bs ",
     " je i u se na da za su od a s ne to što o kao sam će iz ali bi koji ili nije samo kako "
     "biti sve još već može ",
     " u s na do od po za ne ", "č ć|dž đ dj|ije je e|s z|d t|b p|g k|ž š|nb mb|io ijo|lj l|nj n",
     "", "m n|0 j|0 h|0 t|0 d|f v", kQwertz},
    {" lt ",
     " ir į kad su o iš yra tai buvo bet kaip ar ne jis aš apie dėl nuo tik jo savo taip dar "
     "jau prie labai ",
     " iš be ", "i y į|u ū ų|e ia ę|ė ie|o uo|s z|d t|b p|g k|š ž|ch h", "", "m n|0 j|0 i",
     kQwerty},
    {" lv ",
     " un ir ka ar no uz par kas bet to es lai arī vai tas nav kā bija viņš pēc tikai jau ļoti "
     "vēl ",
     " uz no ", "s z|d t|b p|g k|š ž|c ts ds|u v|i j|ā aa|ē ee|ī ii|ū uu", "", "m n|0 j", kQwerty},
    {" id ms ",
     " yang dan di ini itu dengan untuk tidak dari dalam akan pada juga saya ke karena ada bisa "
     "mereka kami sudah atau adalah ",
     " di ke ", "f v p|k q c|s z sy|ks x|kh h k|u oe|ai e $|au o $", "i y|0 h",
     "m n ng|d t|b p|j z|e i a|o u", kQwerty},
    {" ru ",
     " и в не на я что он с а как это по но к она у из за то все его так же от мы вы было о ты "
     "они бы для только был меня мне уже если или когда еще нет да есть быть ",
     " в с к на до по за из не ",
     "о а|е и|е ё|е э|я е и|и ы|ё о|з с|тся ться ца|ь ъ|ш щ|щ сч зч|ю у|я а|ого ово $|его ево $|"
     "ц тс дс тц",
     "0 ь", "б п|в ф|г к|д т|ж ш|г х|ч ш|м н|0 т|0 д|0 в|0 л|0 й|й и", kJcuken},
    {" uk ",
     " і в не на що з я а у до та це як він за але по від її його ми ви так про для було вона є "
     "щоб вже або коли ще тільки ",
     " в у з на до по за не ", "е и|і и ї|е є|г ґ х|з с|ться тся ця $|в у|і й|щ шч|йо ьо|ы и|э е",
     "0 ь|0 '", "б п|в ф хв|г к|д т|ж ш|м н|0 т|0 д|о у|я а|ю у", kJcukenOfUkraine},
    {" be ",
     " і у не на што з я а ў да гэта як ён за але па ад яго мы вы так пра для было яна каб ужо "
     "або калі яшчэ ",
     " у з на да па за не ", "о а|е я|е э|і ы и|у ў в|з с|ц т|дз д|шч щ|е ё", "0 ь",
     "б п|г х|д т|ж ш|м н|0 '", "йцукенгшўзх|фывапролджэ|ячсмітьбю"},
    {" bg ",
     " и на в да се е от за не с че по са си като това ще ми го но до аз той към който или как "
     "има беше много ",
     " в на до по за от не ", "а ъ|о у|е и|е я|з с|и й|ьо йо|щ шт|б п|в ф|г к|д т|ж ш", "0 т",
     "м н|0 д|0 х|ю у|ч ш", "уеишщксдзц|ьяаожгтнвмч|юйъэфхпрлб"},
    {" sr ",
     " је и у се на да за су од а са не то што о као сам ће из али би који или није само како "
     "бити све још ",
     " у с на до од по за не ", "ч ћ|џ ђ|ије је е|с з|д т|б п|г к|ж ш|нб мб|ио ијо|љ лј л|њ нј н",
     "", "м н|0 ј|0 х|0 т|0 д|ф в", "љњертзуиопшђ|асдфгхјклчћж|ѕџцвбнм"},
    {" el ",
     " και το να του η της με που την από για τα των ο στο σε τον δεν τη στην είναι θα οι τους "
     "ότι μου αλλά ένα μια ",
     " θα να δεν μην για ",
     "ι η υ ει οι|ί ή ύ εί οί|ο ω|ό ώ|ε αι|έ αί|σ ς|αυ αφ αβ|αύ άφ άβ|ευ εφ εβ|εύ έφ έβ|γγ γκ|ξ "
     "κσ|ψ πσ|σμ ζμ",
     "0 ν $", "μ ν|μπ β π|ντ δ τ|θ δ|χ γ κ|σ ζ|φ β", kGreek},
});

// A short list of words tells no language, and is most often English.
constexpr Orthography kGeneral{"",
                               "",
                               "",
                               kOrthographies.front().same_sounds,
                               kOrthographies.front().close_sounds,
                               kOrthographies.front().loose_sounds,
                               kQwerty,
                               kEnglishPhonetics};

double share_of_common_words(const Orthography& orthography, const Dictionary& dictionary) {
  double words = 0;
  double found = 0;
  std::string_view rest = orthography.common_words;
  for (std::string_view word = take_field(rest); !word.empty(); word = take_field(rest), ++words)
    found += dictionary.contains(word) ? 1 : 0;
  return found / words;
}

}  // namespace

const Orthography& orthography_of(const Dictionary& dictionary) {
  const std::string tag = ' ' + primary_language(dictionary) + ' ';
  const Orthography* best = &kGeneral;
  double best_share = 2.0 / 3;
  for (const Orthography& orthography : kOrthographies) {
    const double share = share_of_common_words(orthography, dictionary);
    // Serbian, for one, is written in two scripts.
    const bool fits_script = share != 0 || orthography.languages != " sr ";
    if (orthography.languages.find(tag) != std::string_view::npos && fits_script)
      return orthography;
    if (share <= best_share) continue;
    best = &orthography;
    best_share = share;
  }
  return *best;
}

}  // namespace minlex::spelling
