#include "rescoring/word_table.h"

#include <cmath>
#include <map>

#include "base/hash.h"
#include "base/strings.h"
#include "text/folding.h"
#include "text/scripts.h"

namespace precedent::rescoring {
namespace {

constexpr size_t kBeginningLetters = 5;
constexpr size_t kEndingLetters = 2;
/// A word needs this many uses for a row of its own, and a beginning or an ending this many words.
constexpr uint32_t kFewestUses = 2;
/// For the words, and for their parts. It bounds the size of a large memory's model.
constexpr size_t kMostRows = 20'000;

/// Of the word, its beginning and its ending.
std::array<uint64_t, 3> keys_of(std::string_view word) {
  const text::Script script = text::script_of_word(word);
  const std::string form = script == text::Script::kDigit && word.size() > 1 ? "00" : text::lower_case(word);
  std::vector<size_t> starts;
  for (size_t offset = 0; offset < form.size(); next_code_point(form, offset)) starts.push_back(offset);
  starts.push_back(form.size());
  const bool by_character = text::is_chinese_or_japanese(script);
  const size_t letters = starts.size() - 1;
  const size_t beginning = std::min(letters, by_character ? 1 : kBeginningLetters);
  const size_t ending = std::min(letters, by_character ? 1 : kEndingLetters);
  const std::string_view view = form;
  return {hash64(view), hash64(view.substr(0, starts[beginning]), 1),
          hash64(view.substr(starts[letters - ending]), 2)};
}

/// The commonest keys, with their counts.
std::vector<std::pair<uint64_t, uint32_t>> commonest(const std::map<uint64_t, uint32_t>& counts) {
  std::vector<std::pair<uint64_t, uint32_t>> kept(counts.begin(), counts.end());
  std::erase_if(kept, [](const auto& one) { return one.second < kFewestUses; });
  std::ranges::stable_sort(kept, std::greater(), &std::pair<uint64_t, uint32_t>::second);
  kept.resize(std::min(kept.size(), kMostRows));
  return kept;
}

}  // namespace

WordTable::WordTable(const alignment::CorpusSide& side) {
  std::vector<uint32_t> uses(side.vocabulary().size());
  for (const alignment::WordId id : side.words()) ++uses[id];
  std::map<uint64_t, uint32_t> words;
  std::map<uint64_t, uint32_t> parts;
  for (alignment::WordId id = 0; id < uses.size(); ++id) {
    const auto [word, beginning, ending] = keys_of(side.vocabulary().word(id));
    if (!words.contains(word)) ++parts[beginning], ++parts[ending];
    words[word] += uses[id];
  }

  const auto log_share = [&](size_t count) {
    return static_cast<float>(
        std::log((count + 0.5) / static_cast<double>(side.words().size() + side.size() + 1)));
  };
  std::vector<float> log_frequencies{log_share(1), log_share(side.size())};
  KeyMap<uint32_t> rows;
  for (const auto* counts : {&words, &parts}) {
    for (const auto& [key, count] : commonest(*counts)) {
      rows[key] = log_frequencies.size();
      log_frequencies.push_back(log_share(count));
    }
  }
  rows_ = KeyTable(std::move(rows));
  log_frequencies_ = SharedArray(std::move(log_frequencies));
}

WordTable::WordTable(PackedReader& in) : rows_(in), log_frequencies_(in) {}

void WordTable::write(PackedWriter& out) const {
  rows_.write(out);
  out.array(log_frequencies_);
}

NetworkWord WordTable::find(std::string_view word) const {
  const auto [whole, beginning, ending] = keys_of(word);
  return {{rows_[whole], rows_[beginning], rows_[ending]}, log_frequencies_[rows_[whole]], whole};
}

}  // namespace precedent::rescoring
