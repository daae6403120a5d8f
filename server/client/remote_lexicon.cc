#include "server/client/remote_lexicon.h"

#include <algorithm>
#include <charconv>

#include "base/internal/lazy.h"
#include "runtime/internal/text_position.h"
#include "server/client/calls.h"
#include "server/client/remote_scan.h"
#include "server/client/remote_searches.h"
#include "server/client/text_pieces.h"

namespace minlex::detail {
namespace {

using Words = std::span<const std::string_view>;

// The result's `layout` is a view into `facts`, which must outlive it.
DictionaryInfo info_of(const v1::DictionaryFacts& facts) {
  DictionaryInfo info{.words = facts.words(),
                      .states = facts.states(),
                      .transitions = facts.transitions(),
                      .bytes = facts.bytes(),
                      .layout = facts.layout(),
                      .format_version = facts.format_version(),
                      .has_ids = facts.ids(),
                      .is_nfc_text = facts.normalization() == "nfc",
                      .is_finite = facts.finite(),
                      .has_weights = facts.weights(),
                      .has_spelling_rules = facts.spelling_rules(),
                      .has_values = facts.values(),
                      .has_fuzzy_index = facts.fuzzy_index(),
                      .has_miss_filter = facts.miss_filter(),
                      .has_analyses = facts.analyses(),
                      .language = facts.language()};
  for (const auto& entry : facts.about()) info.about.emplace_back(entry.first, entry.second);
  std::ranges::sort(info.about);
  if (facts.has_records()) info.records = facts.records();
  info.search_columns.assign(facts.search_columns().begin(), facts.search_columns().end());
  info.filter_columns.assign(facts.filter_columns().begin(), facts.filter_columns().end());
  // A server of release 0.1 gives no checksum, which leaves 0.
  const std::string& digits = facts.checksum();
  std::from_chars(digits.data(), digits.data() + digits.size(), info.checksum, 16);
  return info;
}

// Fetches every page of `request` from its offset on.
std::vector<Misspelling> all_misspellings(Channel& channel, v1::CheckRequest& request) {
  for (std::vector<Misspelling> found;;) {
    const auto page = call<v1::CheckResponse>(channel, "Check", request);
    expect_known(page.markup() == request.markup(), "markup");
    expect(!page.truncated() || !page.misspellings().empty());
    for (const v1::Misspelling& one : page.misspellings()) {
      found.push_back(
          {one.word(), one.offset(), one.line(), one.column(), one.source_size(), one.doubled()});
      expect(one.offset() >= request.from_offset() && one.offset() < request.text().size());
      request.set_from_offset(one.offset() + 1);
    }
    if (!page.truncated()) return found;
  }
}

struct Description {
  explicit Description(v1::DictionaryFacts given) : facts(std::move(given)), info(info_of(facts)) {}

  v1::DictionaryFacts facts;
  DictionaryInfo info;
};

class RemoteLexicon final : public Lexicon {
 public:
  // Without `facts`, the server is asked for them when they are first needed.
  RemoteLexicon(std::shared_ptr<Channel> channel, Target target, const v1::DictionaryFacts* facts)
      : channel_(std::move(channel)), target_(std::move(target)) {
    if (facts != nullptr) description_->get([&] { return std::make_shared<Description>(*facts); });
  }

  const DictionaryInfo& info() const override {
    const auto fetch = [&] {
      const auto response = call<v1::ListDictionariesResponse>(
          *channel_, "ListDictionaries", new_message<v1::ListDictionariesRequest>());
      expect(response.dictionaries_size() == 1);
      return std::make_shared<Description>(response.dictionaries(0));
    };
    return description_->get(fetch).info;
  }

  ContainsResult contains(const ContainsRequest& request) const override {
    ContainsResult result{std::valarray<bool>(request.words.size())};
    std::size_t answered = 0;
    in_parts(request.words, [&](Words part) {
      const auto response = call<v1::ContainsResponse>(
          *channel_, "Contains", with_words(new_message<v1::ContainsRequest>(), part));
      expect(response.found_size() == std::ssize(part));
      for (const bool is_found : response.found()) result.found[answered++] = is_found;
    });
    return result;
  }

  IdResult id(const IdRequest& request) const override {
    IdResult result;
    in_parts(request.words, [&](Words part) {
      const auto response =
          call<v1::IdResponse>(*channel_, "Id", with_words(new_message<v1::IdRequest>(), part));
      append_found(response.found(), response.ids(), part.size(), result.ids);
    });
    return result;
  }

  WordResult word(const WordRequest& request) const override {
    WordResult result;
    in_parts(request.ids, [&](std::span<const std::uint64_t> part) {
      auto message = new_message<v1::WordRequest>();
      message.mutable_ids()->Add(part.begin(), part.end());
      const auto response = call<v1::WordResponse>(*channel_, "Word", message);
      append_found(response.found(), response.words(), part.size(), result.words);
    });
    return result;
  }

  GetResult get(const GetRequest& request) const override {
    const auto values = std::make_shared<std::vector<std::optional<std::string>>>();
    in_parts(request.words, [&](Words part) {
      const auto response =
          call<v1::GetResponse>(*channel_, "Get", with_words(new_message<v1::GetRequest>(), part));
      append_found(response.found(), response.values(), part.size(), *values);
    });
    return {{values->begin(), values->end()}, values};
  }

  WordListing prefix(const PrefixRequest& request) const override {
    auto message = new_message<v1::PrefixRequest>();
    message.set_prefix(std::string(request.prefix));
    set_folding(message, request.tolerance);
    return listing("Prefix", std::move(message), request, request.must_end);
  }

  WordListing range(const RangeRequest& request) const override {
    auto message = new_message<v1::RangeRequest>();
    message.set_start(std::string(request.from));
    if (request.to) message.set_end(std::string(*request.to));
    return listing("Range", std::move(message), request, request.must_end);
  }

  WordListing grep(const GrepRequest& request) const override {
    auto message = new_message<v1::GrepRequest>();
    message.set_pattern(std::string(request.pattern));
    message.set_textbook(request.is_textbook);
    message.set_allow_empty_pages(true);
    return listing("Grep", std::move(message), request, request.must_end);
  }

  WordListing prefixes_of(const PrefixesOfRequest& request) const override {
    auto message = new_message<v1::PrefixesOfRequest>();
    message.set_text(std::string(request.text));
    message.set_longest(request.longest);
    return listing("PrefixesOf", std::move(message), request, true);
  }

  CountResult count(const CountRequest& request) const override {
    auto message = new_message<v1::PrefixCountRequest>();
    message.set_prefix(std::string(request.prefix));
    set_folding(message, request.tolerance);
    return {call<v1::PrefixCountResponse>(*channel_, "PrefixCount", message).count()};
  }

  FuzzyResult fuzzy(const FuzzyRequest& request) const override {
    return ask_remotely(*channel_, target_, request);
  }

  CompleteResult complete(const CompleteRequest& request) const override {
    return ask_remotely(*channel_, target_, request);
  }

  SearchResult search(const SearchRequest& request) const override {
    return ask_remotely(*channel_, target_, request);
  }

  AroundResult around(const AroundRequest& request) const override {
    if (request.limit == 0)
      throw CallError(StatusCode::kInvalidArgument, "a server takes a limit of at least 1 arc");
    auto message = new_message<v1::AroundRequest>();
    message.set_word(std::string(request.word));
    message.set_limit(request.limit);
    message.set_depth(request.depth);
    const auto response = call<v1::AroundResponse>(*channel_, "Around", message);
    AroundResult result;
    for (const v1::NearbyArc& arc : response.arcs()) {
      result.arcs.push_back(
          {arc.source(), arc.target(), arc.label(), arc.on_path(), arc.final(), arc.has_more()});
    }
    return result;
  }

  ScanResult scan(const ScanRequest& request) const override {
    return scan_remotely(*channel_, target_, request);
  }

  SuffixesOfResult suffixes_of(const SuffixesOfRequest& request) const override {
    auto message = new_message<v1::SuffixesOfRequest>();
    message.set_at(std::string(request.options.at));
    message.set_longest(request.options.longest);
    message.set_ignore_case(request.options.ignore_case);
    message.set_ignore_accents(request.options.ignore_accents);
    SuffixesOfResult result;
    in_parts(request.texts, [&](Words part) {
      message.clear_texts();
      for (const std::string_view text : part) message.add_texts(std::string(text));
      const auto response = call<v1::SuffixesOfResponse>(*channel_, "SuffixesOf", message);
      expect(response.suffixes_size() == std::ssize(part));
      for (const v1::Suffixes& one : response.suffixes())
        result.suffixes.emplace_back(one.words().begin(), one.words().end());
    });
    return result;
  }

  CheckResult check(const CheckRequest& request) const override {
    auto message = personal_message<v1::CheckRequest>();
    // Markup and directives reach across any cut, so such a text is sent whole.
    const DocumentOptions& document = request.document;
    if (document.markup != Markup::kText || document.finds_doubled_words ||
        request.text.find("minlex:") != std::string_view::npos) {
      message.set_text(std::string(request.text));
      message.set_from_offset(request.from_offset);
      message.set_markup(std::string(name_of(document.markup)));
      message.set_file_name(std::string(document.file_name));
      message.set_doubled_words(document.finds_doubled_words);
      return {all_misspellings(*channel_, message)};
    }
    CheckResult result;
    TextPosition position(request.text);
    const TextPieces pieces(request.text, !info().has_spelling_rules);
    in_parts(pieces.all(), [&](Words part) {
      const std::string_view sent(part.front().begin(), part.back().end());
      message.set_text(std::string(sent));
      message.set_from_offset(0);
      for (const Misspelling& found : all_misspellings(*channel_, message)) {
        const std::string_view whole =
            pieces.original_of(sent.substr(found.offset, found.word.size()));
        const auto offset = static_cast<std::size_t>(whole.data() - request.text.data());
        if (offset >= request.from_offset)
          result.misspellings.push_back(position.locate(offset, whole.size()));
      }
    });
    return result;
  }

  CheckWordsResult check_words(const CheckWordsRequest& request) const override {
    const auto message = personal_message<v1::CheckWordsRequest>();
    CheckWordsResult result;
    in_parts(request.words, [&](Words part) {
      const auto response =
          call<v1::CheckWordsResponse>(*channel_, "CheckWords", with_words(message, part));
      expect(response.correct_size() == std::ssize(part));
      for (const bool is_right : response.correct()) result.are_right.push_back(is_right);
    });
    return result;
  }

  SuggestResult suggest(const SuggestRequest& request) const override {
    constexpr std::size_t kWordsPerCall = 64;
    if (request.also_for_right_words) {
      throw CallError(StatusCode::kUnimplemented,
                      "a server suggests only for wrong words; leave out also_for_right_words");
    }
    auto message = personal_message<v1::SuggestRequest>();
    message.set_limit(std::max<std::uint64_t>(request.limit, 1));
    message.set_costs(preferences_.costs);
    SuggestResult result;
    const auto ask = [&](Words part) {
      const auto response =
          call<v1::SuggestResponse>(*channel_, "Suggest", with_words(message, part));
      expect(response.corrections_size() == std::ssize(part));
      for (const v1::Correction& one : response.corrections()) {
        Correction& added = result.corrections.emplace_back();
        added.is_right = one.correct();
        if (request.limit != 0)
          added.suggestions.assign(one.suggestions().begin(), one.suggestions().end());
      }
    };
    in_parts(request.words, ask, kWordsPerCall);
    return result;
  }

  std::unique_ptr<Lexicon> with_preferences(const Preferences& more) const override {
    auto personal = std::make_unique<RemoteLexicon>(*this);
    Preferences& all = personal->preferences_;
    all.added.insert(all.added.end(), more.added.begin(), more.added.end());
    all.forbidden.insert(all.forbidden.end(), more.forbidden.begin(), more.forbidden.end());
    if (!more.costs.empty()) all.costs = more.costs;
    return personal;
  }

  Explanation why(const WhyRequest& request) const override {
    auto message = personal_message<v1::WhyRequest>();
    message.set_word(std::string(request.word));
    const auto response = call<v1::WhyResponse>(*channel_, "Why", message);
    return {response.correct(), {response.reasons().begin(), response.reasons().end()}};
  }

  AnalyzeResult analyze(const AnalyzeRequest& request) const override {
    AnalyzeResult result;
    in_parts(request.words, [&](Words part) {
      const auto response = call<v1::AnalyzeResponse>(
          *channel_, "Analyze", with_words(new_message<v1::AnalyzeRequest>(), part));
      expect(response.analyses_size() == std::ssize(part));
      for (const v1::Analysis& analysis : response.analyses()) {
        std::vector<Reading>& readings = result.readings.emplace_back();
        for (const v1::Reading& one : analysis.readings())
          readings.push_back({one.lemma(), one.tags()});
      }
    });
    return result;
  }

  FormsResult forms(const FormsRequest& request) const override {
    auto message = new_message<v1::FormsRequest>();
    message.set_lemma(std::string(request.lemma));
    message.set_page_token(wire_token(request.page_token));
    FormsResult result;
    while (result.forms.size() < request.limit) {
      message.set_limit(request.limit - result.forms.size());
      const auto page = call<v1::FormsResponse>(*channel_, "Forms", message);
      expect(!page.truncated() ||
             (!page.forms().empty() && page.next_page_token() != message.page_token()));
      for (const v1::Form& one : page.forms()) result.forms.push_back({one.form(), one.tags()});
      result.next_page_token = page.next_page_token();
      if (!page.truncated()) break;
      message.set_page_token(page.next_page_token());
    }
    return result;
  }

 private:
  template <typename Message>
  Message new_message() const {
    return target_.new_message<Message>();
  }

  // Returns a new request that carries the user's added and forbidden words.
  template <typename Message>
  Message personal_message() const {
    auto message = new_message<Message>();
    for (const std::string& word : preferences_.added) message.add_added_words(word);
    for (const std::string& word : preferences_.forbidden) message.add_forbidden_words(word);
    return message;
  }

  // On the wire, a limit of 0 asks for all the words, and also makes the server refuse a listing
  // that would not end.
  template <typename Message>
  WordListing listing(const char* method, Message message, const auto& request,
                      bool must_end) const {
    message.set_limit(must_end && request.limit == kNoLimit ? 0 : request.limit);
    message.set_page_token(wire_token(request.page_token));
    message.set_values(request.with_values);
    return WordListing(std::make_unique<RemoteListing<Message>>(
        channel_, method, std::move(message), request.limit != 0));
  }

  std::shared_ptr<Channel> channel_;
  Target target_;
  std::shared_ptr<Lazy<Description>> description_ = std::make_shared<Lazy<Description>>();
  Preferences preferences_;
};

}  // namespace

std::shared_ptr<const Lexicon> make_remote_lexicon(std::shared_ptr<Channel> channel,
                                                   const v1::DictionaryFacts& facts,
                                                   std::uint64_t min_revision) {
  return std::make_shared<const RemoteLexicon>(std::move(channel),
                                               Target{facts.name(), min_revision}, &facts);
}

}  // namespace minlex::detail

std::shared_ptr<const minlex::Lexicon> minlex::lexicon_of(const Client& client,
                                                          std::string_view name,
                                                          std::uint64_t min_revision) {
  return std::make_shared<const detail::RemoteLexicon>(
      detail::channel_of(client),
      detail::Target{detail::checked_name(name, StatusCode::kNotFound), min_revision}, nullptr);
}
