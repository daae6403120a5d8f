#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <cstddef>

#include "automata/core/meter.h"
#include "minlex/automata/decide.h"

namespace minlex::automata {

using BigNumber = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;

inline std::size_t limbs_of(const BigNumber& number) noexcept { return number.backend().size(); }

inline std::size_t bytes_of(const BigNumber& number) noexcept {
  return sizeof(number) + (limbs_of(number) * sizeof(boost::multiprecision::limb_type));
}

// Adds `amount` to `sum`, and charges the work to the budget.
inline void add_to(BigNumber& sum, const BigNumber& amount, const Limits& limits) {
  spend(limits, 1 + (limbs_of(amount) / 8));
  sum += amount;
}

// Converts to decimal, which takes time quadratic in the number of digits.
inline Natural to_natural(const BigNumber& number, const Limits& limits) {
  spend(limits, limbs_of(number) * limbs_of(number) / 4);
  return {number.str()};
}

}  // namespace minlex::automata
