#include <gmock/gmock.h>

#include <cmath>
#include <random>
#include <set>

#include "alignment/sentences/evidence.h"

namespace precedent::alignment::sentences {
namespace {

/// A made-up book in two languages that share no word. Common words are much commoner than rare ones.
class MadeUpBook {
 public:
  explicit MadeUpBook(unsigned seed) : random_(seed) {}

  /// Adds a group with this many sentences on each side.
  void add(uint32_t sources, uint32_t targets, size_t times = 1) {
    for (; times > 0; --times) {
      std::vector<unsigned> words(size_t{std::max(sources, targets)} * (4 + random_() % 16));
      for (unsigned& word : words)
        word = static_cast<unsigned>(std::pow(2000.0, (random_() % 1000) / 1000.0));
      gold.push_back({write(source, words, sources, "bdgklmnp"), write(target, words, targets, "αβγδζθκλ")});
    }
  }

  /// The share of its pairs that are among `groups`.
  double recall(const std::vector<SentenceGroup>& groups) const {
    std::set<std::pair<text::Span, text::Span>> found;
    for (const SentenceGroup& group : groups) found.emplace(group.source, group.target);
    const auto is_found = [&](const SentenceGroup& one) {
      return one.is_pair() && found.contains({one.source, one.target});
    };
    return 1.0 * std::ranges::count_if(gold, is_found) / std::ranges::count_if(gold, &SentenceGroup::is_pair);
  }

  SentenceList source{"xx"};
  SentenceList target{"yy"};
  std::vector<SentenceGroup> gold;

 private:
  static text::Span write(SentenceList& list, const std::vector<unsigned>& words, uint32_t count,
                          std::string_view letters) {
    const size_t width = letters.size() / 8;
    for (size_t sentence = 0; sentence < count; ++sentence) {
      std::string text = "A";
      for (size_t i = words.size() * sentence / count; i < words.size() * (sentence + 1) / count; ++i) {
        text += ' ';
        for (unsigned rest = words[i] * (width == 1 ? 1 : 3); rest > 0; rest /= 8)
          text += letters.substr(rest % 8 * width, width);
      }
      list.sentences.push_back({{text + "."}});
    }
    return text::Span::at(list.sentences.size() - count, count);
  }

  std::mt19937 random_;
};

void expect_each_sentence_once(const std::vector<SentenceGroup>& groups, const MadeUpBook& book) {
  Point next;
  for (const SentenceGroup& group : groups) {
    ASSERT_TRUE(group.source.empty() || group.source.begin == next.source);
    ASSERT_TRUE(group.target.empty() || group.target.begin == next.target);
    ASSERT_TRUE(group.is_pair() || group.source.size() + group.target.size() == 1);
    ASSERT_TRUE(group.score >= 0 && group.score <= 1);
    next = {next.source + group.source.size(), next.target + group.target.size()};
  }
  EXPECT_EQ(next.source, book.source.sentences.size());
  EXPECT_EQ(next.target, book.target.sentences.size());
}

TEST(SentenceAligner, CrossesLongMissingPassagesWithALexiconOfItsOwn) {
  MadeUpBook book(1);
  for (int part = 0; part < 3; ++part) {
    for (int i = 0; i < 20; ++i) {
      book.add(1, 1, 12);
      book.add(1 + i % 4, 1 + i / 4 % 2);
    }
    if (part < 2) book.add(part == 0 ? 1 : 0, part == 0 ? 0 : 1, 400);
  }
  const auto groups = align_sentences(book.source, book.target, {}, {.threads = 1});
  expect_each_sentence_once(groups, book);
  EXPECT_GT(book.recall(groups), 0.9);
  const auto on_two = align_sentences(book.source, book.target, {}, {.threads = 2});
  EXPECT_TRUE(std::ranges::equal(groups, on_two, {}, &SentenceGroup::score, &SentenceGroup::score));
}

TEST(SentenceAligner, TakesDocumentsOfAnySizes) {
  for (const size_t sources : {0, 1, 2, 5, 300}) {
    for (const size_t targets : {0, 1, 3, 700}) {
      MadeUpBook book(2);
      book.add(1, 0, sources);
      book.add(0, 1, targets);
      expect_each_sentence_once(align_sentences(book.source, book.target), book);
    }
  }
}

TEST(SentenceAligner, IsNotSureOfUnrelatedTexts) {
  MadeUpBook book(3);
  book.add(1, 0, 300);
  book.add(0, 1, 300);
  const auto is_sure = [](const SentenceGroup& group) {
    return group.is_pair() && group.score >= kLeastSureScore;
  };
  EXPECT_TRUE(std::ranges::none_of(align_sentences(book.source, book.target), is_sure));
}

TEST(SentenceAligner, KnownWordsTellWhichSentenceWasDropped) {
  const SentenceList source{
      "en",
      {{{"Black cats often sleep indoors."}}, {{"Yellow dogs seldom bark loudly."}}, {{"Birds sing."}}}};
  const std::vector<KnownTranslation> known = {{"black", "黑色"},  {"cat", "小猫"},     {"often", "经常"},
                                               {"sleep", "睡觉"},  {"indoors", "室内"}, {"yellow", "黄色"},
                                               {"dog", "大狗"},    {"seldom", "很少"},  {"bark", "吠叫"},
                                               {"loudly", "高声"}, {"bird", "飞鸟"},    {"sing", "唱歌"}};
  const auto first_pair = [&](const std::string& first) {
    const auto groups = align_sentences(source, {"zh", {{{first}}, {{"飞鸟唱歌。"}}}}, known);
    return groups[groups[0].is_pair() ? 0 : 1].source;
  };
  EXPECT_EQ(first_pair("黄色大狗很少高声吠叫。").end, 2);
  EXPECT_EQ(first_pair("黑色小猫经常室内睡觉。").end, 1);
}

TEST(SentenceAligner, TheBandGrowsLinearlyAndItsEvidenceEqualsThePlainSum) {
  EXPECT_LT(Band({}, {40000, 50000}).size(), 4.2 * Band({}, {10000, 12500}).size());
  MadeUpBook book(4);
  book.add(1, 1, 60);
  book.add(0, 1, 30);
  book.add(2, 1, 20);
  const Side source(book.source, {});
  const Side target(book.target, {});
  Lexicon lexicon(source, target, {});
  for (SentenceGroup& group : book.gold) group.score = 1;
  lexicon.learn(book.gold);
  const std::vector<Point> anchors = find_anchors(source, target, lexicon.forward());
  ASSERT_GT(anchors.size(), 20);
  const Band band(anchors, {source.size(), target.size()});
  EXPECT_EQ(band.transposed().size(), band.size());
  const WordEvidence evidence(source, target, lexicon.forward(), band, 1);
  for (uint32_t i = 0; i < source.size(); ++i) {
    for (uint32_t j = band.row(i).begin; j < band.row(i).end; ++j) {
      for (uint32_t end = j + 1; end <= j + kMostInGroup && band.holds({i + 1, end}); ++end)
        ASSERT_NEAR(evidence.of(i, {j, end}), word_evidence(source, target, lexicon.forward(), i, {j, end}),
                    1e-3);
    }
  }
}

}  // namespace
}  // namespace precedent::alignment::sentences
