#include "tests/support/memory_disk.h"

#include <algorithm>
#include <cerrno>
#include <span>
#include <utility>

#include "base/internal/messages.h"

namespace minlex::test {
namespace {

constexpr std::size_t kSectorBytes = 64;  // Small, so that short records are torn too.

[[noreturn]] void fail_with(int error, const char* action) {
  errno = error;
  throw_io_error("medium", action);
}

void copy_sector(const std::string& from, std::size_t sector, std::string& to) {
  const std::size_t end = std::min({(sector + 1) * kSectorBytes, from.size(), to.size()});
  for (std::size_t at = sector * kSectorBytes; at < end; ++at) to[at] = from[at];
}

}  // namespace

class Medium::OpenFile final : public store::Disk::File {
 public:
  OpenFile(Medium& medium, std::shared_ptr<Inode> inode)
      : medium_(medium), inode_(std::move(inode)) {}

  void write_at(std::uint64_t offset, std::string_view bytes) override {
    const std::scoped_lock lock(medium_.mutex_);
    const bool fails = medium_.is_failing();
    const std::uint64_t free = medium_.capacity_ - std::min(medium_.capacity_, medium_.used());
    const std::uint64_t room =
        std::min<std::uint64_t>(free, UINT32_MAX) + inode_->bytes.size() - offset;
    const std::string_view done =
        bytes.substr(0, std::min<std::uint64_t>(room, bytes.size() / (fails ? 2 : 1)));
    inode_->bytes.resize(std::max<std::size_t>(inode_->bytes.size(), offset + done.size()));
    inode_->bytes.replace(offset, done.size(), done);
    for (std::size_t sector = offset / kSectorBytes; sector * kSectorBytes < offset + done.size();
         ++sector)
      inode_->dirty_sectors.insert(sector);
    if (fails || done.size() != bytes.size()) fail_with(fails ? EIO : ENOSPC, "write");
  }

  void truncate(std::uint64_t size) override {
    const std::scoped_lock lock(medium_.mutex_);
    if (medium_.is_failing()) fail_with(EIO, "truncate");
    inode_->bytes.resize(size);
  }

  void sync() override {
    const std::scoped_lock lock(medium_.mutex_);
    ++medium_.syncs_;
    const std::set<std::size_t> dirty = std::exchange(inode_->dirty_sectors, {});
    if (medium_.is_failing()) fail_with(EIO, "sync");
    inode_->durable.resize(inode_->bytes.size());
    for (const std::size_t sector : dirty) copy_sector(inode_->bytes, sector, inode_->durable);
  }

 private:
  Medium& medium_;
  std::shared_ptr<Inode> inode_;
};

class Medium::OpenDisk final : public store::Disk {
 public:
  explicit OpenDisk(Medium& medium) : medium_(medium) {}

  std::string path_of(const std::string& name) const override { return "medium/" + name; }

  std::vector<std::string> list() override {
    const std::scoped_lock lock(medium_.mutex_);
    std::vector<std::string> names;
    for (const auto& [name, inode] : medium_.names_) names.push_back(name);
    return names;
  }

  std::vector<std::byte> read(const std::string& name) override {
    const std::scoped_lock lock(medium_.mutex_);
    if (!medium_.names_.contains(name)) fail_with(ENOENT, "open");
    const auto bytes = std::as_bytes(std::span(medium_.names_[name]->bytes));
    return {bytes.begin(), bytes.end()};
  }

  std::unique_ptr<File> open(const std::string& name) override {
    const auto lock = start("open");
    std::shared_ptr<Inode>& inode = medium_.names_[name];
    if (!inode) inode = std::make_shared<Inode>();
    return std::make_unique<OpenFile>(medium_, inode);
  }

  void rename(const std::string& from, const std::string& to) override {
    const auto lock = start("rename");
    if (!medium_.names_.contains(from)) fail_with(ENOENT, "rename");
    medium_.names_[to] = medium_.names_.extract(from).mapped();
  }

  void remove(const std::string& name) override {
    const auto lock = start("remove");
    medium_.names_.erase(name);
  }

  void sync_names() override {
    const auto lock = start("sync");
    medium_.durable_names_ = medium_.names_;
  }

 private:
  std::unique_lock<std::mutex> start(const char* action) {
    std::unique_lock lock(medium_.mutex_);
    if (medium_.is_failing()) fail_with(EIO, action);
    return lock;
  }

  Medium& medium_;
};

Medium::Medium(const Files& files) {
  for (const auto& [name, bytes] : files)
    names_[name] = std::make_shared<Inode>(Inode{bytes, bytes});
  durable_names_ = names_;
}

std::unique_ptr<store::Disk> Medium::disk() { return std::make_unique<OpenDisk>(*this); }

Medium::Files Medium::files() const {
  const std::scoped_lock lock(mutex_);
  Files files;
  for (const auto& [name, inode] : names_) files[name] = inode->bytes;
  return files;
}

void Medium::fail(std::uint64_t first, std::uint64_t count) {
  const std::scoped_lock lock(mutex_);
  first_failure_ = first;
  failures_ = std::min<std::uint64_t>(count, UINT32_MAX);
}

std::uint64_t Medium::calls() const {
  const std::scoped_lock lock(mutex_);
  return calls_;
}

std::uint64_t Medium::syncs() const {
  const std::scoped_lock lock(mutex_);
  return syncs_;
}

void Medium::set_capacity(std::uint64_t bytes) {
  const std::scoped_lock lock(mutex_);
  capacity_ = bytes;
}

std::uint64_t Medium::used() const {
  std::uint64_t bytes = 0;
  for (const auto& [name, inode] : names_) bytes += inode->bytes.size();
  return bytes;
}

void Medium::cut_power(std::mt19937_64& random) {
  const std::scoped_lock lock(mutex_);
  const auto is_kept = [&] { return random() % 2 == 0; };
  Names all = names_;
  all.insert(durable_names_.begin(), durable_names_.end());
  Names left;
  for (const auto& entry : all) {
    const Names& from = is_kept() ? names_ : durable_names_;
    if (!from.contains(entry.first)) continue;
    const Inode& inode = *from.at(entry.first);
    std::string bytes = inode.durable;
    if (is_kept()) bytes.resize(inode.bytes.size());
    const bool keeps_all = is_kept();
    for (const std::size_t sector : inode.dirty_sectors) {
      if (keeps_all || is_kept()) copy_sector(inode.bytes, sector, bytes);
    }
    left[entry.first] = std::make_shared<Inode>(Inode{bytes, bytes});
  }
  names_ = durable_names_ = left;
  failures_ = 0;
}

}  // namespace minlex::test
