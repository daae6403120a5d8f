#include <CLI/CLI.hpp>
#include <charconv>

#include "cli/command.h"
#include "minlex/error.h"
#include "minlex/version.h"

namespace minlex::cli {
namespace {

// CLI11 reads "[a,b]" as a list of two when a variable holds several values. A word is a word.
CLI::Option* add_words(CLI::App& app, const std::string& name, std::vector<std::string>& values,
                       const std::string& help) {
  const bool is_positional = !name.starts_with('-');
  CLI::Option* option = app.add_option(name, values, help)->allow_extra_args(false)->type_name("");
  if (!is_positional) return option;
  // Without extra arguments, a positional takes only as many values as it demands. So it demands
  // them all, and its policy accepts fewer.
  return option
      ->expected(CLI::detail::expected_max_vector_size - 1,
                 CLI::detail::expected_max_vector_size - 1)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

class HelpFormatter final : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    if (option->get_positional() || option->get_type_size() == 0) return {};
    return " " + option->get_type_name();
  }
  std::string make_option_usage(const CLI::Option* option) const override {
    const std::string name = option->get_name() + (option->get_expected_max() > 1 ? "..." : "");
    return option->get_required() ? name : "[" + name + "]";
  }
};

// False if it printed the help or the version instead.
bool parse(CLI::App& app, std::span<const std::string> arguments) {
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    return true;
  } catch (const CLI::Success& request) {
    app.exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    throw Error(ErrorCode::kInvalidArgument,
                printable(error.what()) + "; see `" + app.get_name() + " --help`");
  }
}

void answer_without_subcommand(const CommandSet& set, std::span<const std::string> arguments) {
  CLI::App app(set.summary, set.name);
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_version_flag("--version", "minlex " + std::string(kVersion));
  app.footer(set.details);
  app.allow_extras();
  for (const auto& [name, command] : set.commands) {
    Arguments declared(*app.add_subcommand(name), {});
    command->declare(declared);
  }
  if (!parse(app, arguments.first(std::min<std::size_t>(arguments.size(), 1)))) return;
  throw Error(
      ErrorCode::kInvalidArgument,
      (arguments.empty() ? "name a subcommand" : "unknown subcommand " + quote(arguments.front())) +
          "; see `" + set.name + " --help`");
}

}  // namespace

void Arguments::describe(const std::string& summary, const std::string& details) {
  app_.description(summary);
  app_.footer(details);
}

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag(name, value, help);
}

void Arguments::required(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help)->required();
}

void Arguments::required(const std::string& name, std::vector<std::string>& values,
                         const std::string& help) {
  add_words(app_, name, values, help)->required();
}

void Arguments::optional(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help);
}

void Arguments::optional(const std::string& name, std::optional<std::string>& value,
                         const std::string& help) {
  app_.add_option_function<std::string>(
      name, [&value](const std::string& given) { value = given; }, help);
}

void Arguments::optional(const std::string& name, std::vector<std::string>& values,
                         const std::string& help, const std::string& kind) {
  add_words(app_, name, values, help)->type_name(kind);
}

void Arguments::nonempty(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help)->check([](const std::string& given) {
    return std::string(given.empty() ? "the value is empty" : "");
  });
}

void Arguments::words(const std::string& name, std::vector<std::string>& values,
                      const std::string& help) {
  add_words(app_, name, values, help);
  if (std::ranges::find(given_, "--") != given_.end()) return;
  app_.final_callback([&values] {
    if (values.size() == 1 && values.front() == "-") values.clear();
  });
}

void Arguments::number(const std::string& name, std::uint64_t& value, const std::string& help,
                       std::uint64_t least, std::uint64_t most) {
  const auto assign = [&value, name, least, most](const std::string& given) {
    const std::optional<std::uint64_t> number = parse_number(given);
    if (!number || *number < least || *number > most) {
      throw CLI::ValidationError(
          name, quote(given) + " is not a whole number from " + std::to_string(least) +
                    (most == UINT64_MAX ? " up" : " to " + std::to_string(most)));
    }
    value = *number;
  };
  app_.add_option_function<std::string>(name, assign, help)->type_name("N");
}

void Arguments::size(const std::string& name, std::uint64_t& value, const std::string& help) {
  const auto assign = [&value, name](const std::string& given) {
    const std::size_t unit =
        given.empty() ? std::string::npos : std::string_view("KMGkmg").find(given.back());
    const std::size_t shift = unit == std::string::npos ? 0 : 10 * (1 + (unit % 3));
    const auto number =
        parse_number(std::string_view(given).substr(0, given.size() - (shift == 0 ? 0 : 1)));
    if (!number || *number > UINT64_MAX >> shift) {
      throw CLI::ValidationError(name, quote(given) + " is not a size, such as 512M or 2G");
    }
    value = *number << shift;
  };
  app_.add_option_function<std::string>(name, assign, help)->type_name("SIZE");
}

void Arguments::choice(const std::string& name, std::string& value,
                       const std::vector<std::string>& choices, const std::string& help) {
  app_.add_option(name, value, help)
      ->check(CLI::IsMember(choices).description(""))
      ->type_name(CLI::detail::join(choices, "|"));
}

std::optional<std::uint64_t> parse_number(std::string_view text) {
  std::uint64_t number = 0;
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, number);
  return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

Exit parse_and_run(const CommandSet& set, std::span<const std::string> arguments) {
  const auto chosen = std::ranges::find(set.commands, arguments.empty() ? "" : arguments.front(),
                                        &NamedCommand::name);
  if (chosen == set.commands.end()) {
    answer_without_subcommand(set, arguments);
    return Exit::kYes;
  }
  // A parser of its own: to a CLI11 subcommand, the word "++" would mean the end of its arguments.
  CLI::App app("", set.name + " " + chosen->name);
  app.formatter(std::make_shared<HelpFormatter>());
  Arguments declared(app, arguments);
  chosen->command->declare(declared);
  return declared.is_taken() || parse(app, arguments.subspan(1)) ? chosen->command->run()
                                                                 : Exit::kYes;
}

}  // namespace minlex::cli
