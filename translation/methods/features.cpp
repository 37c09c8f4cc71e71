#include "translation/methods/features.h"

#include <algorithm>
#include <numeric>

#include "base/error.h"
#include "base/ranges.h"
#include "translation/methods/method.h"

namespace precedent::translation {
namespace {

std::vector<FeatureInfo> list_features() {
  std::vector<FeatureInfo> features = {
      {"bias", 0, 0.1},
      // 1 for the chart's first choice. Its weight is the margin by which another must be expected to win.
      {"decoder_best", 0, 0},
      {"consensus", 0.3, 0.3},         // Agreement with the chart's translations.
      {"match_agreement", 0.2, 0.2},   // With the targets of the fuzzy matches, times how close the best is.
      {"repair_agreement", 0.2, 0.2},  // With their repairs, times the same.
      {"model_loss", 0.05, 0},         // How far the decoder scores it below its best, for each query word.
      {"fluency", 0.01, 0.02},
      {"adequacy", 0.1, 0.3},     // The word aligner's score for query and candidate.
      {"length", -0.03, 0},       // The logarithm of its length over that of the first candidate.
      {"stale_words", -0.3, 0},   // The decoder's words from newly saved entries that this one lacks.
      {"copied_words", -0.4, 0},  // The share of the query's words that it leaves untranslated.
      // The rest are divided by the number of the query's words.
      {"target_words"},
      {"class_fluency"},  // By the language model over word classes.
      {"network_words"},  // By the network that writes the target,
      {"network_order"},
      {"inverse_words"},  // and by the one that writes the source.
      {"inverse_order"},
  };
  for (const Method& method : all_methods()) append(features, method.features);
  // These are the same for all candidates of a query, and so serve only the confidence.
  features.insert(features.end(), {{"query_length", 0, 0},
                                   {"character_target"},  // 1 for Chinese and Japanese.
                                   {"best_match", 0, 0.1},
                                   {"unknown_share", 0, -0.3},
                                   {"rule_probability", 0, 0},  // Of the decoder's best, for each word.
                                   {"rules_per_word", 0, -0.1}});
  return features;
}

size_t feature_index(std::string_view name) {
  const std::vector<FeatureInfo>& features = all_features();
  const auto found = std::ranges::find_if(features, [&](const auto& one) { return one.name == name; });
  if (found == features.end())
    throw Error(Failure::kInternal, "no method declares the feature " + std::string(name));
  return found - features.begin();
}

}  // namespace

const std::vector<FeatureInfo>& all_features() {
  static const std::vector<FeatureInfo> features = list_features();
  return features;
}

double& Features::operator[](std::string_view name) { return values[feature_index(name)]; }
double Features::operator[](std::string_view name) const { return values[feature_index(name)]; }

double Features::dot(const Features& other) const {
  return std::inner_product(values.begin(), values.end(), other.values.begin(), 0.0);
}

}  // namespace precedent::translation
