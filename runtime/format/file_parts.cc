#include "runtime/internal/file_parts.h"

#include "runtime/layouts/image.h"

namespace minlex {
namespace {

Dictionary open_unchecked(Storage storage, Container container) {
  return detail::dictionary_of(std::make_shared<const detail::Image>(
      std::move(storage), std::move(container), OpenOptions{.verify_checksum = false}));
}

}  // namespace

const Container& container_of(const Dictionary& dictionary) noexcept {
  return detail::image_of(dictionary)->container();
}

const Weights& stored_weights(const Dictionary& dictionary) noexcept {
  return detail::image_of(dictionary)->weights();
}

const Values& stored_values(const Dictionary& dictionary) noexcept {
  return detail::image_of(dictionary)->values();
}

const RecordIndex* stored_records(const Dictionary& dictionary) noexcept {
  return detail::image_of(dictionary)->records();
}

std::string primary_language(const Dictionary& dictionary) {
  const std::string& tag = dictionary.info().language;
  std::string language = tag.substr(0, tag.find_first_of("-_"));
  for (char& byte : language) byte = static_cast<char>(byte | 0x20);
  return language;
}

CaseRules case_rules_of(const Dictionary& dictionary) {
  // The spelling rules start with their options, whose lowest bit is spelling::kTurkicCase.
  const auto rules = container_of(dictionary).section(format::kRulesSection).bytes();
  if (!rules.empty() && (rules.front() & std::byte{1}) != std::byte{}) return CaseRules::kTurkic;
  const std::string language = primary_language(dictionary);
  if (language == "tr" || language == "az" || language == "crh") return CaseRules::kTurkic;
  if (language == "el") return CaseRules::kGreek;
  return language == "nl" ? CaseRules::kDutch : CaseRules::kUsual;
}

std::optional<Dictionary> inner_dictionary(const Dictionary& dictionary, std::uint32_t kind) {
  const std::optional<Container> inner = container_of(dictionary).nested(kind);
  if (!inner) return std::nullopt;
  return open_unchecked({inner->bytes(), detail::image_of(dictionary)}, *inner);
}

Dictionary as_stored(const Dictionary& dictionary) {
  const Container& file = container_of(dictionary);
  if (!file.hides_readings() && !file.is_linked()) return dictionary;
  return open_unchecked({file.bytes(), detail::image_of(dictionary)}, file.showing_all());
}

std::optional<Dictionary> readings_of(const Dictionary& dictionary) {
  if (container_of(dictionary).hides_readings()) return as_stored(dictionary);
  return inner_dictionary(dictionary, format::kReadingsSection);
}

Dictionary dictionary_in(const Storage& storage, std::string name) {
  return open_unchecked(storage, {storage.bytes, std::move(name)});
}

void release_pages(const Dictionary& dictionary) noexcept {
  detail::image_of(dictionary)->release_pages();
}

}  // namespace minlex
