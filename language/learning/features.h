#pragma once

#include <bit>
#include <cstdint>
#include <vector>

// The features of one decision of a classifier, as hashes (the hashing trick of Weinberger et al. 2009). The
// shipped weights depend on these hashes, and so on the order of the calls to add().

namespace precedent::language {

class Features {
 public:
  /// A template is one kind of feature, and templates are numbered by the order of the calls. Two lists that
  /// share weights must start from different numbers.
  void reset(uint64_t first_template = 0) {
    hashes_.clear();
    template_ = first_template;
  }

  /// Adds one feature, the combination of `values`, under the next template.
  template <typename... Values>
  void add(Values... values) {
    add_to_bag(++template_, values...);
  }

  /// For a template that may occur any number of times. `bag` is its number, above those that add() uses.
  template <typename... Values>
  void add_to_bag(uint64_t bag, Values... values) {
    uint64_t hash = bag * kSpread;
    ((hash = (std::rotl(hash, 27) ^ static_cast<uint64_t>(values)) * kSpread), ...);
    // With a named value, the usual path of push_back() is inlined.
    const auto upper = static_cast<uint32_t>(hash >> 32);
    hashes_.push_back(upper);
  }

  const std::vector<uint32_t>& hashes() const { return hashes_; }

 private:
  static constexpr uint64_t kSpread = 0x9e3779b97f4a7c15ULL;

  std::vector<uint32_t> hashes_;
  uint64_t template_ = 0;
};

/// A signed distance in words: exact up to 4, then in two bands.
constexpr int distance_band(int distance) {
  const int size = distance < 0 ? -distance : distance;
  const int band = size < 5 ? size : size < 10 ? 5 : 6;
  return distance < 0 ? -band : band;
}

}  // namespace precedent::language
