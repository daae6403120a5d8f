#pragma once

#include <span>
#include <string_view>

// The files that are built into the program.
namespace minlex::server {

struct EmbeddedFile {
  std::string_view name;
  std::string_view bytes;
};

// Those in page/.
std::span<const EmbeddedFile> page_files() noexcept;

// A FileDescriptorSet of the protos. Unlike the generated descriptors, it has their comments.
std::string_view commented_descriptors() noexcept;

}  // namespace minlex::server
