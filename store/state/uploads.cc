#include "store/state/uploads.h"

#include "minlex/store.h"

namespace minlex::store {

void Uploads::add_piece(const Entry& entry) {
  Partial& file = files_[entry.upload];
  file.seconds = entry.seconds;
  if (entry.offset > file.bytes.size())
    throw StoreError(StoreFault::kBusy, "a piece of the file took too long; send the file again");
  const auto piece = std::as_bytes(std::span(entry.piece));
  if (entry.offset == file.bytes.size())
    file.bytes.insert(file.bytes.end(), piece.begin(), piece.end());
}

std::vector<std::byte> Uploads::take(const Entry& entry) {
  add_piece(entry);
  return std::move(files_.extract(entry.upload).mapped().bytes);
}

void Uploads::drop_abandoned(std::uint64_t seconds) {
  constexpr std::uint64_t kPatience = 600;
  std::erase_if(files_,
                [&](const auto& file) { return file.second.seconds + kPatience < seconds; });
}

void Uploads::write(std::string& out) const {
  put_number(out, files_.size());
  for (const auto& [upload, file] : files_) {
    put_fixed(out, upload);
    put_number(out, file.seconds);
    put_text(out, as_text(file.bytes));
  }
}

void Uploads::read(FieldReader& in) {
  for (std::size_t count = in.count(); count != 0; --count) {
    Partial& file = files_[in.fixed()];
    file.seconds = in.number();
    const std::string_view text = in.text();
    const auto bytes = std::as_bytes(std::span(text));
    file.bytes.assign(bytes.begin(), bytes.end());
  }
}

}  // namespace minlex::store
