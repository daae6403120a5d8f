#include "cli/lsp/language_server.h"

#include <algorithm>
#include <map>
#include <span>
#include <stdexcept>
#include <utility>

#include "base/internal/flag_terms.h"
#include "cli/check/file_uri.h"
#include "cli/check/report.h"
#include "cli/lsp/connection.h"
#include "cli/lsp/text_document.h"
#include "minlex/version.h"

namespace minlex::cli {
namespace {

namespace json = boost::json;

constexpr std::string_view kAddWord = "minlex.addWord";
// Editors slow down under many more, and the rest come once these are dealt with.
constexpr std::size_t kMostDiagnostics = 5000;
constexpr std::size_t kMostWordsToFix = 10;

// The codes of JSON-RPC and of the protocol.
enum class RpcCode : std::int32_t {
  kParseError = -32700,
  kInvalidRequest = -32600,
  kMethodNotFound = -32601,
  kInvalidParams = -32602,
  kNotInitialized = -32002,
  kRequestFailed = -32803,
};
enum class Severity : std::uint8_t { kError = 1, kInformation = 3 };

struct RpcError : std::runtime_error {
  RpcError(RpcCode rpc_code, const std::string& message)
      : std::runtime_error(message), code(rpc_code) {}
  RpcCode code;
};

std::string text_of(const json::value& value) { return std::string(value.as_string()); }

std::size_t offset_in(const TextDocument& text, const json::value& position) {
  return text.offset_of({position.at("line").to_number<std::uint64_t>(),
                         position.at("character").to_number<std::uint64_t>()});
}

json::object range_of(const TextDocument& text, std::size_t start, std::size_t end) {
  const auto position = [&](std::size_t offset) {
    const Position at = text.position_of(offset);
    return json::object{{"line", at.line}, {"character", at.column}};
  };
  return {{"start", position(start)}, {"end", position(end)}};
}

json::object diagnostic_of(const TextDocument& text, const Misspelling& found) {
  return {{"range", range_of(text, found.offset, found.end_offset())},
          {"severity", static_cast<int>(Severity::kInformation)},
          {"source", "minlex"},
          {"code", found.is_doubled ? "doubled-word" : "unknown-word"},
          {"message", describe(found)}};
}

class LanguageServer {
 public:
  explicit LanguageServer(EditorWorkspace& workspace) : workspace_(workspace) {}

  Exit run() {
    while (!has_exited_) {
      const std::optional<std::string> body = connection_.receive();
      if (!body) break;
      handle(*body);
      // While the user types, only the last of several changes is checked.
      if (!connection_.has_input()) publish();
    }
    return yes_if(is_shut_down_);
  }

 private:
  struct Document {
    DocumentName name;
    TextDocument text;
    json::value version;
    std::vector<Misspelling> found;
    bool is_checked = false;
  };

  void handle(const std::string& body) {
    boost::system::error_code error;
    const json::value parsed = json::parse(without_lone_surrogates(body), error);
    if (error) return send_error(nullptr, RpcCode::kParseError, "the message is not JSON");
    const json::object* message = parsed.if_object();
    if (message == nullptr)
      return send_error(nullptr, RpcCode::kInvalidRequest, "the message is not an object");
    if (!message->contains("method")) return;  // It is a reply.
    const json::value* id = message->if_contains("id");
    const auto fail = [&](RpcCode code, const std::string& why) {
      id != nullptr ? send_error(*id, code, why) : show(Severity::kError, "minlex: " + why);
    };
    try {
      const std::string method = text_of(message->at("method"));
      const json::value none;
      const json::value& params = message->contains("params") ? message->at("params") : none;
      if (id == nullptr) return take_notice(method, params);
      Connection::send({{"id", *id}, {"result", answer(method, params)}});
    } catch (const RpcError& failure) {
      fail(failure.code, failure.what());
    } catch (const Error& failure) {
      fail(RpcCode::kRequestFailed, what_in_flags(failure));
    } catch (const std::exception&) {
      fail(RpcCode::kInvalidParams, "a message lacks a field, or has one of the wrong type");
    }
  }

  json::value answer(const std::string& method, const json::value& params) {
    if (method == "initialize") return initialize();
    if (!is_initialized_) throw RpcError(RpcCode::kNotInitialized, "send initialize first");
    if (is_shut_down_) throw RpcError(RpcCode::kInvalidRequest, "the server is shut down");
    publish();
    if (method == "textDocument/codeAction") return code_actions(params);
    if (method == "workspace/executeCommand") return execute(params);
    if (method != "shutdown")
      throw RpcError(RpcCode::kMethodNotFound, "no method is named " + quote(method));
    is_shut_down_ = true;
    return nullptr;
  }

  json::value initialize() {
    constexpr int kIncremental = 2;
    is_initialized_ = true;
    const json::object capabilities{
        {"positionEncoding", "utf-16"},
        {"textDocumentSync",
         json::object{{"openClose", true}, {"change", kIncremental}, {"save", true}}},
        {"codeActionProvider", json::object{{"codeActionKinds", json::array{"quickfix"}}}},
        {"executeCommandProvider", json::object{{"commands", json::array{kAddWord}}}}};
    return json::object{{"capabilities", capabilities},
                        {"serverInfo", json::object{{"name", "minlex"}, {"version", kVersion}}}};
  }

  void take_notice(const std::string& method, const json::value& params) {
    has_exited_ = method == "exit";
    if (!is_initialized_ || !method.starts_with("textDocument/did")) return;
    const json::value& named = params.at("textDocument");
    const std::string uri = text_of(named.at("uri"));
    if (method == "textDocument/didOpen") {
      Document opened{{absolute_and_normal(path_of_uri(uri).value_or("untitled")),
                       text_of(named.at("languageId"))},
                      {},
                      named.at("version")};
      opened.text.replace(0, 0, named.at("text").as_string());
      documents_[uri] = std::move(opened);
    } else if (method == "textDocument/didChange" && documents_.contains(uri)) {
      change(documents_.at(uri), params);
    } else if (method == "textDocument/didClose" && documents_.erase(uri) != 0) {
      notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", json::array()}});
    }
  }

  static void change(Document& document, const json::value& params) {
    document.is_checked = false;
    document.version = params.at("textDocument").at("version");
    TextDocument& text = document.text;
    for (const json::value& edit : params.at("contentChanges").as_array()) {
      const json::value* range = edit.as_object().if_contains("range");
      const bool is_whole = range == nullptr || range->is_null();
      text.replace(is_whole ? 0 : offset_in(text, range->at("start")),
                   is_whole ? text.text().size() : offset_in(text, range->at("end")),
                   edit.at("text").as_string());
    }
  }

  // Checks the documents that have changed, or all if the settings or the lists have.
  void publish() {
    if (is_shut_down_) return;
    const bool is_all_stale = workspace_.refresh();
    if (is_all_stale) last_failure_.clear();
    for (auto& [uri, document] : documents_) {
      if (std::exchange(document.is_checked, true) && !is_all_stale) continue;
      document.found.clear();
      try {
        document.found = workspace_.check(document.name, document.text.text());
      } catch (const Error& error) {
        const std::string failure = "minlex: " + what_in_flags(error);
        if (std::exchange(last_failure_, failure) != failure) show(Severity::kError, failure);
      }
      if (const std::string note = workspace_.take_note(); !note.empty())
        show(Severity::kInformation, note);
      json::array diagnostics;
      for (const Misspelling& found :
           std::span(document.found).first(std::min(document.found.size(), kMostDiagnostics)))
        diagnostics.push_back(diagnostic_of(document.text, found));
      notify(
          "textDocument/publishDiagnostics",
          {{"uri", uri}, {"version", document.version}, {"diagnostics", std::move(diagnostics)}});
    }
  }

  json::array code_actions(const json::value& params) {
    const std::string uri = text_of(params.at("textDocument").at("uri"));
    json::array actions;
    boost::system::error_code ignored;
    const json::value* kinds = params.find_pointer("/context/only", ignored);
    const bool is_wanted = kinds == nullptr || !kinds->is_array() ||
                           std::ranges::count(kinds->as_array(), "quickfix") != 0;
    if (!is_wanted || !documents_.contains(uri)) return actions;
    const Document& document = documents_.at(uri);
    const std::size_t start = offset_in(document.text, params.at("range").at("start"));
    const std::size_t end = offset_in(document.text, params.at("range").at("end"));
    std::size_t words = 0;
    for (const Misspelling& found : document.found) {
      if (found.offset <= end && found.end_offset() >= start && ++words <= kMostWordsToFix)
        add_actions(uri, found, actions);
    }
    return actions;
  }

  void add_actions(const std::string& uri, const Misspelling& found, json::array& actions) {
    const Document& document = documents_.at(uri);
    const auto add_action = [&](const std::string& title, const char* key, json::object effect) {
      actions.emplace_back(
          json::object{{"title", title},
                       {"kind", "quickfix"},
                       {"diagnostics", json::array{diagnostic_of(document.text, found)}},
                       {key, std::move(effect)}});
    };
    for (const QuickFix& fix : workspace_.fixes_for(document.name, document.text.text(), found)) {
      const json::object edit{{"range", range_of(document.text, fix.start, fix.end)},
                              {"newText", fix.text}};
      add_action(fix.title, "edit", {{"changes", json::object{{uri, json::array{edit}}}}});
    }
    if (found.is_doubled) return;
    const std::string title = "Add " + quote(found.word) + " to " +
                              printable(workspace_.word_list_of(document.name).filename().string());
    add_action(
        title, "command",
        {{"title", title}, {"command", kAddWord}, {"arguments", json::array{found.word, uri}}});
  }

  json::value execute(const json::value& params) {
    if (text_of(params.at("command")) != kAddWord)
      throw RpcError(RpcCode::kInvalidParams, "the only command is " + std::string(kAddWord));
    const json::array& arguments = params.at("arguments").as_array();
    workspace_.add_word(
        {absolute_and_normal(path_of_uri(text_of(arguments.at(1))).value_or("untitled"))},
        text_of(arguments.at(0)));
    return nullptr;
  }

  static void notify(const char* method, json::object params) {
    Connection::send({{"method", method}, {"params", std::move(params)}});
  }
  static void show(Severity severity, const std::string& message) {
    notify("window/showMessage", {{"type", static_cast<int>(severity)}, {"message", message}});
  }
  static void send_error(const json::value& id, RpcCode code, const std::string& message) {
    Connection::send(
        {{"id", id},
         {"error", json::object{{"code", static_cast<int>(code)}, {"message", message}}}});
  }

  EditorWorkspace& workspace_;
  Connection connection_;
  std::map<std::string, Document> documents_;  // By URI.
  std::string last_failure_;
  bool is_initialized_ = false;
  bool is_shut_down_ = false;
  bool has_exited_ = false;
};

}  // namespace

Exit serve_editor(EditorWorkspace& workspace) { return LanguageServer(workspace).run(); }

}  // namespace minlex::cli
