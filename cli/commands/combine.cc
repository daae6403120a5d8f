#include "cli/commands/commands.h"
#include "cli/framework/progress_bar.h"
#include "cli/options/limit_options.h"
#include "cli/options/writing_options.h"

namespace minlex::cli {
namespace {

class CombineCommand final : public Command {
 public:
  CombineCommand(SetOperation operation, std::string summary)
      : operation_(operation), summary_(std::move(summary)) {}

 private:
  void declare(Arguments& arguments) override {
    arguments.describe(
        summary_,
        "The output may be one of the inputs. It has ids if an input that gives it words has.");
    arguments.required("DICT", dictionaries_, "Two dictionaries or more");
    arguments.required("-o,--output", output_, "The dictionary to write (required)");
    arguments.flag("--ids", wants_ids_, "Number the words");
    arguments.flag("--no-ids", wants_no_ids_, "Do not");
    writing_.declare_layout(arguments, "default: the first's");
    writing_.declare_repeats(arguments, "dictionaries");
    declare_workspace(arguments, options_);
    limits_.declare(arguments);
  }

  Exit run() override {
    if (wants_ids_ && wants_no_ids_)
      throw Error(ErrorCode::kInvalidArgument, "give --ids or --no-ids, not both");
    ProgressBar progress;
    if (wants_ids_ || wants_no_ids_) options_.ids = wants_ids_;
    options_.limits = limits_.limits();
    options_.on_progress = progress.callback();
    options_.layout = writing_.layout();
    options_.repeats = writing_.repeats();
    progress.finish(output_, combine(operation_, dictionaries_, output_, options_).info());
    return Exit::kYes;
  }

  SetOperation operation_;
  std::string summary_;
  std::vector<std::string> dictionaries_;
  std::string output_;
  bool wants_ids_ = false;
  bool wants_no_ids_ = false;
  LimitOptions limits_;
  WritingOptions writing_;
  CombineOptions options_;
};

}  // namespace

void add_set_operations(std::vector<NamedCommand>& commands) {
  const auto add = [&](const char* name, SetOperation operation, const char* summary) {
    commands.push_back({name, std::make_unique<CombineCommand>(operation, summary)});
  };
  add("union", SetOperation::kUnion, "Write the words that any of some dictionaries has");
  add("intersect", SetOperation::kIntersection, "Write the words that all of them have");
  add("subtract", SetOperation::kDifference, "Write the words that only the first has");
}

}  // namespace minlex::cli
