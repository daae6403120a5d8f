// A file of the cache is named STEM-PLACE-CONTENT.dawg, after hashes of its sources' paths and of
// their bytes. It is never changed, only replaced by a file of another name, so readers need no
// lock.

#include "cli/dictionaries/cache.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <optional>

#include "base/internal/descriptor.h"
#include "base/internal/flag_terms.h"
#include "cli/framework/environment.h"
#include "cli/framework/output.h"
#include "compiler/input/internal/byte_source.h"
#include "minlex/compile.h"
#include "minlex/version.h"
#include "runtime/internal/format.h"

namespace minlex::cli {
namespace {

namespace fs = std::filesystem;

// Returns an empty path if the user has no folder for caches.
fs::path cache_folder() {
  if (const fs::path named = environment_variable("XDG_CACHE_HOME"); named.is_absolute())
    return named / "minlex";
  const fs::path home = environment_variable("HOME");
  return home.empty() ? home : home / ".cache/minlex";
}

std::string hash_of(std::string_view bytes) {
  return fmt::format("{:016x}", format::checksum(std::as_bytes(std::span(bytes))));
}

std::string hash_of_file(const std::string& path) {
  FileSource file(path);
  std::string piece(std::size_t{256} << 10U, '\0');
  std::string hashes;
  while (const std::size_t size = file.read(piece.data(), piece.size()))
    hashes += hash_of({piece.data(), size});
  return hashes;
}

std::string name_of_content(const DictionarySource& source) {
  std::string hashes(kVersion);
  for (const std::string& path : source.files) {
    hashes += ' ' + hash_of_file(path);
    const fs::path affixes = fs::path(path).replace_extension(".aff");
    if (std::error_code ignored; fs::exists(affixes, ignored))
      hashes += ' ' + hash_of_file(affixes);
  }
  return hash_of(hashes) + ".dawg";
}

std::string name_of_place(const DictionarySource& source, const CacheOptions& options) {
  constexpr std::size_t kLongestStem = 64;
  std::string paths = options.analyses ? "analyses" : "";
  if (fs::path(source.files.front()).extension() == ".txt") paths += ' ' + options.list_language;
  for (const std::string& path : source.files)
    paths += '\n' + fs::absolute(path).lexically_normal().string();
  return fs::path(source.files.front()).stem().string().substr(0, kLongestStem) + '-' +
         hash_of(paths);
}

// Returns the language that a name such as nl or pt_BR stands for, or nothing.
std::string language_of(const fs::path& path) {
  std::string stem = path.stem();
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  if (path.extension() != ".dic" || stem.size() < 2 || !is_small(stem[0]) || !is_small(stem[1]))
    return {};
  if (stem.size() == 2) return stem;
  return stem.size() >= 5 && stem[2] == '_' && is_capital(stem[3]) && is_capital(stem[4])
             ? stem.substr(0, 5)
             : "";
}

Dictionary compile_source(const DictionarySource& source, const CacheOptions& options) {
  CompileOptions compiling;
  const bool is_list = fs::path(source.files.front()).extension() == ".txt";
  compiling.analyses = options.analyses && !is_list;
  compiling.language = is_list ? options.list_language : language_of(source.files.front());
  compiling.vocabulary = flag_term;
  if (!options.is_quiet)
    compiling.on_warning = [](const std::string& warning) { print_message("warning: " + warning); };
  return compile(source.files, "/dev/null", compiling);
}

// A damaged file counts as a missing one.
std::optional<Dictionary> try_to_open(const fs::path& path) try {
  if (std::error_code ignored; !fs::exists(path, ignored)) return std::nullopt;
  return Dictionary::open(path);
} catch (const Error&) {
  return std::nullopt;
}

void remove_older_versions(const fs::path& current, const std::string& place) {
  std::error_code ignored;
  for (const fs::path& path : fs::directory_iterator(current.parent_path(), ignored)) {
    if (path != current && path.filename().string().starts_with(place + '-'))
      fs::remove(path, ignored);
  }
}

}  // namespace

Dictionary open_cached(const DictionarySource& source, const CacheOptions& options) {
  const fs::path folder = cache_folder();
  if (folder.empty()) return compile_source(source, options);
  const std::string place = name_of_place(source, options);
  const std::string content = name_of_content(source);
  const fs::path path = folder / (place + '-' + content);
  if (const auto cached = try_to_open(path)) return *cached;

  // The lock only saves work, so the dictionary is compiled without it too.
  std::error_code ignored;
  fs::create_directories(folder, ignored);
  const Descriptor lock(
      ::open((folder / (place + ".lock")).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  if (lock.is_open()) ::flock(lock.get(), LOCK_EX);
  if (const auto cached = try_to_open(path)) return *cached;
  Dictionary compiled = compile_source(source, options);
  if (name_of_content(source) != content) return compiled;
  try {
    save(compiled, path);
    remove_older_versions(path, place);
    return try_to_open(path).value_or(compiled);
  } catch (const Error& error) {
    if (!options.is_quiet)
      print_message("warning: " + what_in_flags(error) +
                    "; set XDG_CACHE_HOME to a folder that can be written, or each run compiles "
                    "the dictionary");
  }
  return compiled;
}

}  // namespace minlex::cli
