#pragma once

#include <fmt/format.h>

#include <charconv>
#include <limits>
#include <string>

#include "cli/framework/output.h"
#include "cli/net/server_address.h"
#include "minlex/remote_store.h"

namespace minlex::cli {

inline constexpr const char* kPrintsRevision =
    "It prints the write's revision, which --min-revision takes.";

template <typename Number>
Number number_in(const std::string& option, const std::string& text) {
  Number number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc() && end == text.data() + text.size()) return number;
  throw Error(ErrorCode::kInvalidArgument,
              fmt::format("{}: {} is not a whole number from {} to {}", option, quote(text),
                          std::numeric_limits<Number>::min(), std::numeric_limits<Number>::max()));
}

// A subcommand that sends one dictionary a write, and prints its revision.
class WriteCommand : public Command {
 protected:
  virtual void declare_write(Arguments& arguments) = 0;
  virtual WriteResult write(const Client& client, const std::string& name,
                            const WriteTerms& terms) = 0;
  virtual bool is_for_a_new_dictionary() const { return false; }

 private:
  void declare(Arguments& arguments) final {
    server_.declare_name(arguments);
    arguments.required("NAME", name_, "The dictionary's name there");
    declare_write(arguments);
    arguments.nonempty("--request-id", request_id_,
                       "Apply this request once, however often it is sent");
    if (!is_for_a_new_dictionary())
      arguments.nonempty("--if-unchanged-since", since_,
                         "Refuse if it was written after this revision");
    server_.declare_options(arguments);
  }

  Exit run() final {
    WriteTerms terms{request_id_};
    if (!since_.empty())
      terms.if_unchanged_since = number_in<std::uint64_t>("--if-unchanged-since", since_);
    const WriteResult result = write(server_.connect(), name_, terms);
    print_line(std::to_string(result.revision));
    if (result.is_repeat && !request_id_.empty())
      print_message("that request had been applied before");
    return Exit::kYes;
  }

  ServerAddress server_;
  std::string name_;
  std::string request_id_;
  std::string since_;
};

}  // namespace minlex::cli
