#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <functional>

#include "cli/framework/command.h"
#include "minlex/error.h"
#include "minlex/version.h"

namespace minlex::cli {
namespace {

// CLI11 gives some values a meaning of its own: "[a,b]" is a list, "[[aa]]" an escape, "{}" an
// empty list and "%%" a separator. It sees each such argument with this byte after it.
constexpr char kShield = '\x01';

std::string shielded(const std::string& argument) {
  const bool may_be_special = argument.ends_with(']') || argument.ends_with('}') ||
                              argument.ends_with('%') || argument.ends_with(kShield);
  return may_be_special ? argument + kShield : argument;
}

using TakeValue = std::function<void(const std::string&)>;

// `take` gets each value exactly as it was given.
CLI::Option* add_value(CLI::App& app, const std::string& name, const std::string& help,
                       const TakeValue& take) {
  const CLI::callback_t take_all = [take](const CLI::results_t& values) {
    for (const std::string& value : values)
      take(value.ends_with(kShield) ? value.substr(0, value.size() - 1) : value);
    return true;
  };
  return app.add_option(name, take_all, help)->type_name("TEXT");
}

// A positional takes all the remaining values, and an option one each time that it is given.
CLI::Option* add_words(CLI::App& app, const std::string& name, std::vector<std::string>& values,
                       const std::string& help) {
  CLI::Option* option =
      add_value(app, name, help, [&values](const std::string& given) { values.push_back(given); });
  if (!name.starts_with('-')) option->expected(1, -1)->allow_extra_args();
  return option->take_all()->type_name("");
}

// One entry of the help: a name, and its description in a column beside or under it.
std::string help_row(const std::string& name, std::string_view description) {
  constexpr std::size_t kColumn = 30;
  const std::string line_break = "\n" + std::string(kColumn, ' ');
  std::string row = fmt::format("{:<{}}", "  " + name, kColumn);
  if (name.size() + 2 >= kColumn && !description.empty()) row += line_break;
  for (const char letter : description) row += letter == '\n' ? line_break : std::string(1, letter);
  return row + "\n";
}

// CLI11's own layout differs by release, and the manual page and the completions parse this one.
std::string help_text(const CLI::App* app, const std::string& name, CLI::AppFormatMode /*mode*/) {
  std::string usage = "Usage: " + name + " [OPTIONS]";
  std::string positionals;
  std::string options;
  std::string subcommands;
  for (const CLI::Option* option : app->get_options()) {
    if (option->get_positional()) {
      const std::string form = option->get_name() + (option->get_expected_max() > 1 ? "..." : "");
      usage += option->get_required() ? " " + form : " [" + form + "]";
      positionals += help_row(option->get_name(), option->get_description());
    } else {
      const std::string value = option->get_type_size() == 0 ? "" : " " + option->get_type_name();
      options += help_row(option->get_name(false, true) + value, option->get_description());
    }
  }
  for (const CLI::App* subcommand : app->get_subcommands({}))
    subcommands += help_row(subcommand->get_name(), subcommand->get_description());
  if (!subcommands.empty()) usage += " [SUBCOMMAND]";

  const auto part = [](const std::string& title, const std::string& text, const char* end = "") {
    return text.empty() ? text : title + text + end;
  };
  return part("", app->get_description(), "\n") + usage + "\n" +
         part("\nPositionals:\n", positionals) + part("\nOptions:\n", options) +
         part("\nSubcommands:\n", subcommands) + "\n" + part("", app->get_footer(), "\n");
}

// False if it printed the help or the version instead.
bool parse(CLI::App& app, std::span<const std::string> arguments) {
  try {
    std::vector<std::string> reversed(arguments.size());
    std::ranges::transform(arguments, reversed.rbegin(), shielded);
    app.parse(std::move(reversed));
    return true;
  } catch (const CLI::Success& request) {
    app.exit(request);
    return false;
  } catch (const CLI::ParseError& error) {
    std::string message = error.what();
    std::erase(message, kShield);
    throw Error(ErrorCode::kInvalidArgument,
                printable(message) + "; see `" + app.get_name() + " --help`");
  }
}

void answer_without_subcommand(const CommandSet& set, std::span<const std::string> arguments) {
  CLI::App app(set.summary, set.name);
  app.formatter_fn(help_text);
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
  add_value(app_, name, help, [&value](const std::string& given) { value = given; })->required();
}

void Arguments::required(const std::string& name, std::vector<std::string>& values,
                         const std::string& help) {
  add_words(app_, name, values, help)->required();
}

void Arguments::optional(const std::string& name, std::string& value, const std::string& help) {
  add_value(app_, name, help, [&value](const std::string& given) { value = given; });
}

void Arguments::optional(const std::string& name, std::optional<std::string>& value,
                         const std::string& help) {
  add_value(app_, name, help, [&value](const std::string& given) { value = given; });
}

void Arguments::optional(const std::string& name, std::vector<std::string>& values,
                         const std::string& help, const std::string& kind) {
  add_words(app_, name, values, help)->type_name(kind);
}

void Arguments::nonempty(const std::string& name, std::string& value, const std::string& help) {
  add_value(app_, name, help, [&value, name](const std::string& given) {
    if (given.empty()) throw CLI::ValidationError(name, "the value is empty");
    value = given;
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
  add_value(app_, name, help, assign)->type_name("N");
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
  add_value(app_, name, help, assign)->type_name("SIZE");
}

void Arguments::choice(const std::string& name, std::string& value,
                       const std::vector<std::string>& choices, const std::string& help) {
  add_value(app_, name, help, [&value](const std::string& given) { value = given; })
      ->check(CLI::IsMember(choices).description(""))
      ->type_name(fmt::format("{}", fmt::join(choices, "|")));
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
  app.formatter_fn(help_text);
  Arguments declared(app, arguments);
  chosen->command->declare(declared);
  return declared.is_taken() || parse(app, arguments.subspan(1)) ? chosen->command->run()
                                                                 : Exit::kYes;
}

}  // namespace minlex::cli
