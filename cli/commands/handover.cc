// Hands `serve` and `query` over to a second program, minlex-net. In a single program, every other
// subcommand would load the network libraries too, which takes longer than most of them run.

#include <unistd.h>

#include <filesystem>

#include "base/internal/messages.h"
#include "cli/commands/commands.h"

namespace minlex::cli {
namespace {

constexpr const char* kProgram = "minlex-net";

class Handover final : public Command {
 public:
  explicit Handover(std::string summary) : summary_(std::move(summary)) {}

 private:
  void declare(Arguments& arguments) override {
    arguments.describe(summary_, "");
    arguments.take_unparsed(arguments_);
  }

  Exit run() override {
    // Without /proc, `path` is the bare name, which execvp() looks up in PATH.
    std::error_code ignored;
    std::string path =
        std::filesystem::read_symlink("/proc/self/exe", ignored).replace_filename(kProgram);
    std::vector<char*> argv{path.data()};
    for (std::string& argument : arguments_) argv.push_back(argument.data());
    argv.push_back(nullptr);
    ::execvp(path.c_str(), argv.data());
    throw_io_error(path, "run this part of minlex, which must be installed beside it");
  }

  std::string summary_;
  std::vector<std::string> arguments_;
};

}  // namespace

std::unique_ptr<Command> make_handover(std::string summary) {
  return std::make_unique<Handover>(std::move(summary));
}

}  // namespace minlex::cli
