#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming): CLI11's name.
namespace CLI {
class App;
}

namespace minlex::cli {

// The exit statuses, which follow grep's.
enum class Exit : std::uint8_t { kYes = 0, kNo = 1, kError = 2 };

inline Exit yes_if(bool answer) { return answer ? Exit::kYes : Exit::kNo; }

// Declares a subcommand's arguments. Only parser.cc includes CLI11, which is slow to compile.
// A name without a dash is positional. The variables must outlive the parsing.
class Arguments {
 public:
  Arguments(CLI::App& app, std::span<const std::string> given) : app_(app), given_(given) {}

  // `summary` is the subcommand's line in the program's help, and `details` ends its own help.
  void describe(const std::string& summary, const std::string& details);

  void flag(const std::string& name, bool& value, const std::string& help);
  void required(const std::string& name, std::string& value, const std::string& help);
  void required(const std::string& name, std::vector<std::string>& values, const std::string& help);
  void optional(const std::string& name, std::string& value, const std::string& help);
  void optional(const std::string& name, std::optional<std::string>& value,
                const std::string& help);
  void optional(const std::string& name, std::vector<std::string>& values, const std::string& help,
                const std::string& kind = "FILE");
  // Like optional(), but refuses an empty value, so that an unset variable in a script cannot
  // silently turn off a safeguard such as TLS.
  void nonempty(const std::string& name, std::string& value, const std::string& help);
  // Declares a positional list of words. A lone `-` leaves `values` empty, which stands for
  // standard input, unless `--` was given.
  void words(const std::string& name, std::vector<std::string>& values, const std::string& help);
  void number(const std::string& name, std::uint64_t& value, const std::string& help,
              std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);
  // Declares an option that takes a number up to `most`, or the word "auto", which leaves no
  // number.
  void number_or_auto(const std::string& name, std::optional<std::uint64_t>& value,
                      const std::string& help, std::uint64_t most);
  // Declares a size in bytes. The suffixes K, M and G multiply by powers of 1024.
  void size(const std::string& name, std::uint64_t& value, const std::string& help);
  void choice(const std::string& name, std::string& value, const std::vector<std::string>& choices,
              const std::string& help);

  // Skips parsing, and stores the subcommand's name and its arguments in `values` unchanged.
  void take_unparsed(std::vector<std::string>& values) {
    values.assign(given_.begin(), given_.end());
    is_taken_ = true;
  }
  bool is_taken() const noexcept { return is_taken_; }

 private:
  bool is_taken_ = false;
  CLI::App& app_;
  std::span<const std::string> given_;
};

// A subcommand. declare() binds its arguments to its members, and run() is called once they have
// been parsed. To build the program's help, declare() is called without run().
class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Arguments& arguments) = 0;
  virtual Exit run() = 0;
};

struct NamedCommand {
  std::string name;
  std::unique_ptr<Command> command;
};

// A program and its subcommands.
struct CommandSet {
  std::string name;
  std::string summary;
  std::string details;
  std::vector<NamedCommand> commands;
};

// Runs the subcommand that the arguments start with, or prints the help or the version.
Exit parse_and_run(const CommandSet& set, std::span<const std::string> arguments);

// Returns nullopt unless all of `text` is an unsigned decimal number that fits 64 bits.
std::optional<std::uint64_t> parse_number(std::string_view text);

}  // namespace minlex::cli
