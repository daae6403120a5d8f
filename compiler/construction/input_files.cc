#include "compiler/construction/input_files.h"

#include <sys/stat.h>

namespace minlex {

InputFiles::InputFiles(const std::vector<std::string>& paths, const InputOptions& options,
                       const ProgressCallback& on_progress)
    : paths_(paths), options_(options), on_progress_(on_progress) {
  bool has_stream = false;
  for (const std::string& path : paths) {
    struct stat status{};
    if (path != "-" && ::stat(path.c_str(), &status) != 0) throw_io_error(path, "open");
    has_stream = has_stream || !S_ISREG(status.st_mode);
    total_bytes_ += static_cast<std::uint64_t>(status.st_size);
  }
  if (has_stream) total_bytes_ = 0;
}

bool InputFiles::next(LineBlock& block) {
  while (!reader_ || !reader_->next(block)) {
    if (reader_) finished_bytes_ += reader_->bytes_read();
    reader_.reset();
    if (next_path_ == paths_.size()) return false;
    reader_.emplace(paths_[next_path_++], options_);
  }
  if (on_progress_) on_progress_("reading", finished_bytes_ + reader_->bytes_read(), total_bytes_);
  return true;
}

double InputFiles::share_read() const noexcept {
  const std::uint64_t read = finished_bytes_ + (reader_ ? reader_->bytes_read() : 0);
  return total_bytes_ == 0 ? 0 : static_cast<double>(read) / static_cast<double>(total_bytes_);
}

}  // namespace minlex
