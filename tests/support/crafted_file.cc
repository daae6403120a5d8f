#include "tests/support/crafted_file.h"

#include <array>

#include "compiler/layout/file_image.h"
#include "compiler/layout/write_layout.h"

namespace minlex::test {

CraftedFile::CraftedFile(const detail::StateTable& states, const WriteOptions& options)
    : bytes_(write_layout(states, options, {}).to_vector()) {}

std::size_t CraftedFile::index_of(std::string_view path) {
  std::size_t index = 0;
  for (const char byte : path) {
    index = (unit(index) >> detail::kBaseShift) + static_cast<std::uint8_t>(byte);
  }
  return index;
}

void CraftedFile::flip_bits(std::size_t offset, std::size_t size, Random& random) {
  for (auto left = 1 + (random() % 3); left != 0; --left) {
    std::size_t place = offset + (random() % size);
    while (bytes_[place] == std::byte{0} && random() % 16 != 0) place = offset + (random() % size);
    bytes_[place] ^= static_cast<std::byte>(1U << (random() % 8));
  }
}

Dictionary CraftedFile::open() const {
  std::vector<std::byte> sealed = bytes_;
  const std::size_t end = sealed.size() - sizeof(format::Checksum);
  store_element(&sealed[end], 0, format::checksum({sealed.data(), end}));
  return Dictionary::from_bytes(std::move(sealed));
}

detail::StateTable all_binary_strings(std::size_t length, bool accepted) {
  detail::StateTable states;
  StateId below = states.append({{}, accepted});
  for (std::size_t i = 0; i < length; ++i) {
    const std::array<Transition, 2> arcs{{{below, 'a'}, {below, 'b'}}};
    below = states.append({arcs, false});
  }
  return states;
}

}  // namespace minlex::test
