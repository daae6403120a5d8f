#include <fmt/format.h>

#include "cli/commands/commands.h"
#include "cli/framework/progress_bar.h"
#include "cli/options/list_options.h"
#include "cli/options/writing_options.h"

namespace minlex::cli {
namespace {

class UpdateCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe(
        "Add words to a dictionary, or remove them",
        "Additions come first, so a word in both lists is removed. Concurrent\n"
        "updates of one file wait for each other. In a Hunspell dictionary, the line\n"
        "word/model adds a word with the affixes of another.\n\n"
        "Example: echo minlex | minlex update words.dawg --add -");
    arguments.required("DICT", dictionary_, "The dictionary");
    arguments.optional("--add", options_.add, "A list of words to add; repeatable");
    arguments.optional("--remove", options_.remove, "A list of words to remove; repeatable");
    arguments.optional("-o,--output", options_.output, "Where to write (default: DICT itself)");
    arguments.flag("--weights", options_.weights,
                   "The lists to add are tables of words and counts, which add to the weights");
    arguments.optional("--frequencies", options_.frequencies,
                       "Such a table, which adds counts but no words; repeatable");
    arguments.flag("--values", options_.values,
                   "They are words and values, which replace the old ones");
    declare_columns(arguments, options_.columns);
    writing_.declare_repeats(arguments, "lists");
    declare_workspace(arguments, options_);
    declare_list_options(arguments, options_.input);
  }

  Exit run() override {
    if (options_.add.empty() && options_.remove.empty() && options_.frequencies.empty() &&
        options_.output.empty()) {
      throw Error(ErrorCode::kInvalidArgument, "nothing to do; give --add FILE or --remove FILE");
    }
    ProgressBar progress;
    options_.repeats = writing_.repeats();
    progress.listen_to(options_);
    const UpdateResult result = update(dictionary_, options_);
    progress.finish(options_.output.empty() ? dictionary_ : options_.output,
                    result.dictionary.info(),
                    fmt::format(" ({} added, {} removed)", result.added, result.removed));
    return Exit::kYes;
  }

  std::string dictionary_;
  WritingOptions writing_;
  UpdateOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_update() { return std::make_unique<UpdateCommand>(); }

}  // namespace minlex::cli
