#include "cli/commands/commands.h"
#include "cli/framework/progress_bar.h"
#include "cli/options/writing_options.h"

namespace minlex::cli {
namespace {

class ConvertCommand final : public Command {
  void declare(Arguments& arguments) override {
    arguments.describe("Write a dictionary in another layout, or with other indexes",
                       "Ids, weights, values, spelling rules and indexes are kept.\n\n"
                       "Example: minlex convert words.dawg --layout compact -o small.dawg");
    arguments.required("DICT", dictionary_, "The dictionary");
    arguments.required("-o,--output", output_,
                       "The dictionary to write (required); it may be DICT");
    writing_.declare_layout(arguments, "required, unless the indexes change");
    declare_indexes(arguments, options_.indexes);
    arguments.flag("--no-indexes", options_.drop_indexes, "Drop the indexes that DICT has");
    declare_workspace(arguments, options_);
  }

  Exit run() override {
    const std::optional<LayoutKind> layout = writing_.layout();
    const bool changes_indexes =
        options_.indexes.fuzzy_index || options_.indexes.miss_filter || options_.drop_indexes;
    if (!layout && !changes_indexes)
      throw Error(ErrorCode::kInvalidArgument, "give --layout fast or --layout compact");
    ProgressBar progress;
    if (layout) options_.layout = *layout;
    options_.keep_layout = !layout;
    options_.on_progress = progress.callback();
    progress.finish(output_, convert(dictionary_, output_, options_).info());
    return Exit::kYes;
  }

  std::string dictionary_;
  std::string output_;
  WritingOptions writing_;
  ConvertOptions options_;
};

}  // namespace

std::unique_ptr<Command> make_convert() { return std::make_unique<ConvertCommand>(); }

}  // namespace minlex::cli
