#include "alignment/vocabulary.h"

#include <bit>

#include "base/hash.h"

namespace precedent::alignment {

WordId Vocabulary::intern(std::string_view word) {
  if (slots_.size() <= 2 * size_t{size()}) rehash();
  WordId& slot = slots_[slot_of(word)];
  if (slot == kUnknownWord) {
    slot = size();
    text_ += word;
    starts_.push_back(static_cast<uint32_t>(text_.size()));
  }
  return slot;
}

WordId Vocabulary::find(std::string_view word) const {
  return slots_.empty() ? kUnknownWord : slots_[slot_of(word)];
}

void Vocabulary::write(PackedWriter& out) const {
  out.bytes(text_);
  out.array(starts_);
}

Vocabulary Vocabulary::read(PackedReader& in) {
  Vocabulary vocabulary;
  vocabulary.text_ = in.bytes();
  vocabulary.starts_ = in.vector<uint32_t>();
  vocabulary.rehash();
  return vocabulary;
}

size_t Vocabulary::slot_of(std::string_view wanted) const {
  const size_t mask = slots_.size() - 1;
  size_t slot = hash64(wanted) & mask;
  while (slots_[slot] != kUnknownWord && word(slots_[slot]) != wanted) slot = (slot + 1) & mask;
  return slot;
}

void Vocabulary::rehash() {
  slots_.assign(std::bit_ceil(2 * size_t{size()} + 16), kUnknownWord);
  for (WordId id = 0; id < size(); ++id) slots_[slot_of(word(id))] = id;
}

}  // namespace precedent::alignment
