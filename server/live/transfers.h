#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "minlex/dictionary.h"

namespace minlex::server {

// The files that are on their way in or out, a piece at a time. Any thread may use it.
class Transfers {
 public:
  using Clock = std::chrono::steady_clock;

  // All the uploads together may have `most_bytes`.
  explicit Transfers(std::uint64_t most_bytes) : most_bytes_(most_bytes) {}

  // Returns the size of the upload so far.
  std::uint64_t add_piece(const std::string& id, std::uint64_t offset, std::string_view piece);
  // Ends an upload and returns it. It is kept a while longer, for a retry.
  std::shared_ptr<const std::string> upload(const std::string& id);

  void keep_download(const Dictionary& file);
  std::optional<Dictionary> download(const std::string& checksum);

  // Drops what has not been used for a minute.
  void drop_idle(Clock::time_point now);

 private:
  struct Upload {
    std::shared_ptr<std::string> bytes = std::make_shared<std::string>();
    bool has_ended = false;
    Clock::time_point last_use;
  };
  struct Download {
    Dictionary file;
    Clock::time_point last_use;
  };

  void make_room(const std::string& id, std::uint64_t bytes);

  std::uint64_t most_bytes_;
  // Copying an upload takes long, and an event loop may ask for a download.
  std::mutex uploads_mutex_;
  std::map<std::string, Upload> uploads_;
  std::mutex downloads_mutex_;
  std::map<std::string, Download> downloads_;
};

}  // namespace minlex::server
