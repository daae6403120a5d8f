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

// As grep's.
enum class Exit : std::uint8_t { kYes = 0, kNo = 1, kError = 2 };

inline Exit yes_if(bool answer) { return answer ? Exit::kYes : Exit::kNo; }

// Declares a subcommand's arguments. Only parser.cc includes CLI11, which is slow to compile.
// A name without a dash is positional. The variables must outlive the parsing.
class Arguments {
 public:
  Arguments(CLI::App& app, std::span<const std::string> given) : app_(app), given_(given) {}

  // The subcommand's line in the overview, and the end of its own help.
  void describe(const std::string& summary, const std::string& details);

  void flag(const std::string& name, bool& value, const std::string& help);
  void required(const std::string& name, std::string& value, const std::string& help);
  void required(const std::string& name, std::vector<std::string>& values, const std::string& help);
  void optional(const std::string& name, std::string& value, const std::string& help);
  void optional(const std::string& name, std::optional<std::string>& value,
                const std::string& help);
  void optional(const std::string& name, std::vector<std::string>& values, const std::string& help,
                const std::string& kind = "FILE");
  // Refuses an empty value: an unset variable in a script must not switch a guard off.
  void nonempty(const std::string& name, std::string& value, const std::string& help);
  // Positional. Stays empty, for standard input, if just `-` is given with no `--` before it.
  void words(const std::string& name, std::vector<std::string>& values, const std::string& help);
  void number(const std::string& name, std::uint64_t& value, const std::string& help,
              std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);
  // Bytes, or with K, M or G after it, powers of 1024.
  void size(const std::string& name, std::uint64_t& value, const std::string& help);
  void choice(const std::string& name, std::string& value, const std::vector<std::string>& choices,
              const std::string& help);

  // Instead of parsing, gives the subcommand's name and arguments as they are.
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

// A whole decimal number, or nothing.
std::optional<std::uint64_t> parse_number(std::string_view text);

}  // namespace minlex::cli
