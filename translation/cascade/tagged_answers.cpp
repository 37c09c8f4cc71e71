#include "translation/cascade/tagged_answers.h"

#include <algorithm>

#include "translation/cascade/tags.h"

namespace precedent::translation {
namespace {

bool has_emptied_tag(const text::Segment& query, const Answer& answer) {
  const auto empty_pairs = [](const std::vector<text::InlineTag>& tags) {
    size_t count = 0;
    for (size_t i = 1; i < tags.size(); ++i)
      count += tags[i].id == tags[i - 1].id && tags[i].offset == tags[i - 1].offset;
    return count;
  };
  return empty_pairs(answer.translation.tags) > empty_pairs(query.tags);
}

}  // namespace

void put_tags(const text::Segment& query, const models::PairModel* model, std::vector<Answer>& answers) {
  const auto is_new_word = [&](std::string_view word) {
    return model->aligner().source_frequency(model->aligner().source_id(word)) <= 1;
  };
  for (Answer& answer : answers) {
    if (same_tag_ids(query, answer.translation)) continue;
    answer.translation.tags = place_tags(query, answer.translation.text, answer.links);
    if (model != nullptr && has_guessed_pair(query, answer.translation.text, is_new_word))
      answer.warnings.push_back(
          {checks::WarningKind::kMarkup, "The memory cannot tell which words belong between the tags."});
  }
  const auto lost_words = [&](const Answer& answer) {
    return answer.method != kMatchMethod && has_emptied_tag(query, answer);
  };
  if (!std::ranges::all_of(answers, lost_words)) std::erase_if(answers, lost_words);
  const checks::Warning emptied{checks::WarningKind::kMarkup,
                                "A pair of tags has lost the words that it enclosed."};
  for (Answer& answer : answers) {
    const bool warned = std::ranges::count(answer.warnings, emptied.message, &checks::Warning::message) > 0;
    if (!warned && !query.tags.empty() && has_emptied_tag(query, answer)) answer.warnings.push_back(emptied);
  }
}

}  // namespace precedent::translation
