#pragma once

#include <cstdint>
#include <memory_resource>
#include <span>
#include <string_view>
#include <vector>

#include "base/system/internal/job_memory.h"
#include "runtime/spelling/internal/affix_rules.h"

namespace minlex::hunspell {

// Sorts stems into paradigms: groups that take the same suffixes. Which suffixes fit depends only
// on a stem's flags and its last few letters, so conditions are tested once for each distinct end
// of a stem, and a large dictionary has some thousands of paradigms.
//
// With COMPLEXPREFIXES the prefixes stack instead. All texts here then have their characters
// reversed, so that the stacking side is still the end, and "suffix" stands for a stacking affix.
struct Paradigms {
  using Number = std::uint32_t;

  // An affix, by its number in the AffixRules.
  struct Rule {
    const Affix* affix;
    std::string_view strip;
    std::string_view append;
  };
  // The suffixes of one flag that fit some stem.
  struct Table {
    struct Inner {
      Number rule;
      // For each of its continuation flags, the rule set of the suffixes that fit after it.
      std::vector<Number> outer_sets;
    };

    Flag flag;
    std::vector<Inner> inner;
  };
  struct Paradigm {
    const Stem* model;      // The first of its stems. The others differ only in words and fields.
    std::string_view tail;  // The end of each stem, as far as any suffix strips it.
    std::pmr::vector<Number> tables;
    std::pmr::vector<std::string_view> cores;  // Each of its stems without the tail.
  };

  // `affixes` and `stems` must outlive this object.
  Paradigms(const AffixRules& affixes, std::span<const Stem> stems);

  // Returns about how much memory this object holds.
  std::uint64_t bytes() const noexcept;

  std::pmr::monotonic_buffer_resource memory{job_resource()};  // For the paradigms' lists.
  std::vector<Rule> rules;
  std::vector<std::vector<Number>> rule_sets;  // Set 0 is empty.
  std::vector<Table> tables;
  JobVector<Paradigm> all;
  TextPool reversed_texts;
};

}  // namespace minlex::hunspell
