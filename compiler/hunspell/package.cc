// This uses minizip because it needs nothing but zlib. Loading libzip or libarchive, with the
// libraries that they need, would slow the start of every command.

#include "compiler/hunspell/package.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "compiler/hunspell/source_file.h"
#include "compiler/input/internal/byte_source.h"
#include "compiler/support/memory_budget.h"

namespace minlex::hunspell {
namespace {

constexpr std::uint64_t kMostUnpackedBytes = 256 << 20;
constexpr std::size_t kMostMembers = 65'535;

std::string in_lower_case(std::string_view text) {
  return absl::AsciiStrToLower(std::string(text));
}

// Lets en-us name en_US.
std::string comparable_tag(std::string_view name) {
  std::string tag = in_lower_case(name);
  std::ranges::replace(tag, '_', '-');
  return tag;
}

struct Member {
  std::string name;
  unz64_file_pos position{};
  std::uint64_t bytes = 0;  // As the archive states it. minizip unpacks no more.
};

class MemberSource final : public ByteSource {
 public:
  explicit MemberSource(unzFile archive) : archive_(archive) {}

  std::size_t read(char* out, std::size_t capacity) override {
    const int size = is_open_ ? unzReadCurrentFile(
                                    archive_, out,
                                    static_cast<unsigned>(std::min<std::size_t>(capacity, 1 << 20)))
                              : 0;
    // Closing the member compares its checksum.
    if (size < 0 ||
        (size == 0 && std::exchange(is_open_, false) && unzCloseCurrentFile(archive_) != UNZ_OK))
      throw StreamFault("the package is damaged; download it again");
    return static_cast<std::size_t>(size);
  }

 private:
  unzFile archive_;
  bool is_open_ = true;
};

class Package {
 public:
  explicit Package(const std::string& path)
      : path_(path), archive_(unzOpen64(path.c_str()), unzClose) {
    if (archive_) return;
    const FileSource can_be_opened(path);
    refuse("this is not a whole ZIP archive, as a package should be; download it again");
  }

  [[noreturn]] void refuse(const ErrorMessage& message,
                           ErrorCode code = ErrorCode::kBadInput) const {
    throw Error(code, message.after(printable(path_) + ": "));
  }

  // Returns the .aff and the .dic member of each dictionary, by their name without the extension.
  std::map<std::string, std::array<Member, 2>> dictionaries() const {
    std::map<std::string, std::array<Member, 2>> found;
    int status = unzGoToFirstFile(archive_.get());
    for (std::size_t count = 0; status == UNZ_OK; status = unzGoToNextFile(archive_.get())) {
      if (++count > kMostMembers)
        refuse("the package has over 65,535 files; unpack its dictionary, and compile that",
               ErrorCode::kLimit);
      Member member = current_member();
      const std::filesystem::path name = member.name;
      const std::string extension = in_lower_case(name.extension().string());
      // Archives that macOS makes have a hidden twin of each file.
      if ((extension == ".aff" || extension == ".dic") &&
          !name.filename().string().starts_with("._"))
        found[(name.parent_path() / name.stem()).string()][extension == ".aff" ? 0 : 1] =
            std::move(member);
    }
    if (status != UNZ_END_OF_LIST_OF_FILE) refuse("the package is damaged; download it again");
    // Hyphenation patterns are .dic files too, but have no .aff file.
    std::erase_if(found, [](const auto& entry) {
      return entry.second[0].name.empty() || entry.second[1].name.empty();
    });
    return found;
  }

  TextFile read(const Member& member, std::uint64_t most_bytes) const {
    if (member.bytes > kMostUnpackedBytes) {
      refuse(quote(member.name) + " unpacks to over the limit of " +
                 describe_size(kMostUnpackedBytes) +
                 "; if you trust the package, unpack it and compile the .dic file",
             ErrorCode::kLimit);
    }
    if (member.bytes > most_bytes) {
      refuse({quote(member.name) + " unpacks to " + describe_need(member.bytes) +
                  ", which does not fit the memory budget",
              "; raise ", RemedySetting::kMemory},
             ErrorCode::kLimit);
    }
    if (unzGoToFilePos64(archive_.get(), &member.position) != UNZ_OK ||
        unzOpenCurrentFile(archive_.get()) != UNZ_OK)
      refuse("cannot unpack " + quote(member.name) +
             "; unpack the package yourself, and compile the .dic file");
    return read_text(std::make_unique<MemberSource>(archive_.get()), path_ + ":" + member.name, "",
                     kNotText, std::min(most_bytes, kMostUnpackedBytes));
  }

 private:
  Member current_member() const {
    Member member;
    unz_file_info64 facts{};
    std::array<char, 1024> name{};
    if (unzGetCurrentFileInfo64(archive_.get(), &facts, name.data(), name.size() - 1, nullptr, 0,
                                nullptr, 0) != UNZ_OK ||
        unzGetFilePos64(archive_.get(), &member.position) != UNZ_OK)
      refuse("the package is damaged; download it again");
    member.name = name.data();
    member.bytes = facts.uncompressed_size;
    return member;
  }

  const std::string& path_;
  std::unique_ptr<std::remove_pointer_t<unzFile>, int (*)(unzFile)> archive_;
};

}  // namespace

bool is_package(std::string_view path) {
  const std::string extension = in_lower_case(std::filesystem::path(path).extension().string());
  return extension == ".oxt" || extension == ".xpi";
}

PackagedFiles read_package(const std::string& path, std::string_view language,
                           std::uint64_t most_bytes) {
  const Package package(path);
  auto dictionaries = package.dictionaries();
  if (dictionaries.empty())
    package.refuse(
        "the package has no .aff and .dic files of one name; use the package of a spelling "
        "dictionary");
  if (dictionaries.size() > 1) {
    const auto name_of = [](const auto& entry) {
      return std::filesystem::path(entry.first).filename().string();
    };
    std::vector<std::string> names;
    names.reserve(dictionaries.size());
    for (const auto& entry : dictionaries) names.push_back(printable(name_of(entry)));
    names.resize(std::min<std::size_t>(names.size(), 40));
    const std::string wanted = comparable_tag(language);
    const auto tag_of = [&](const auto& entry) { return comparable_tag(name_of(entry)); };
    const bool has_exact = std::ranges::count(dictionaries, wanted, tag_of) != 0;
    // A name may go on after its language, as de_DE_frami does.
    std::erase_if(dictionaries, [&](const auto& entry) {
      return has_exact ? tag_of(entry) != wanted : !tag_of(entry).starts_with(wanted + '-');
    });
    if (dictionaries.size() != 1) {
      package.refuse({"the package has several dictionaries: " + absl::StrJoin(names, ", "),
                      "; name one with ", RemedySetting::kLanguage, ", or unpack the package"},
                     ErrorCode::kInvalidArgument);
    }
  }
  const auto& [aff, dic] = dictionaries.begin()->second;
  return {package.read(aff, most_bytes), package.read(dic, most_bytes)};
}

}  // namespace minlex::hunspell
