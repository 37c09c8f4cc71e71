#include "language/analyser.h"

#include <fmt/format.h>

#include <map>
#include <mutex>
#include <optional>
#include <utility>

#include "base/error.h"
#include "base/ranges.h"
#include "base/resources.h"
#include "language/analyser_parts.h"
#include "language/classes/taxonomy.h"
#include "language/labels.h"
#include "language/lexicons/lexicon.h"
#include "language/model_bytes.h"
#include "language/parsing/syntax_model.h"
#include "language/roles/role_labeller.h"
#include "language/words/rules.h"
#include "text/han.h"
#include "text/language_tag.h"

namespace precedent::language {
namespace {

/// Raise it when a change to the code changes analyses, so that stored ones are redone.
constexpr uint64_t kAnalyserRevision = 5;
/// Those with models in resources/analysers/.
constexpr std::array<std::string_view, 3> kShippedLanguages = {"en", "zh", "ja"};

/// A value that is made on first use.
template <typename T>
class Lazy {
 public:
  explicit Lazy(std::function<T()> make) : make_(std::move(make)) {}

  const T* operator->() const { return &**this; }
  const T& operator*() const {
    const std::lock_guard lock(mutex_);
    if (!value_) value_.emplace(make_());
    return *value_;
  }

 private:
  std::function<T()> make_;
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

/// Where a model comes from: the bytes that a user trained, else the shipped file, if the language has one.
class ModelSource {
 public:
  ModelSource(const std::string& language, PackedFormat format, std::string stored) : format_(format) {
    const std::string kind(format.kind);
    if (!stored.empty()) {
      stored_ = PackedReader::from_bytes(std::move(stored), format,
                                         "the stored " + kind + " model for " + language);
    } else if (contains(kShippedLanguages, language)) {
      file_ = resource_path("analysers/" + language + "." + kind);
    }
  }

  bool exists() const { return stored_ || !file_.empty(); }
  PackedReader open() const { return stored_ ? *stored_ : PackedReader::open(file_, format_); }
  uint64_t identity() const { return exists() ? open().value<uint64_t>() : 0; }

 private:
  PackedFormat format_;
  std::optional<PackedReader> stored_;
  std::filesystem::path file_;
};

const Lexicon* lexicon_of(std::string_view language) {
  return language == "en" ? &wordnet_lexicon() : language == "ja" ? &juman_lexicon() : nullptr;
}

bool is_traditional_chinese(std::string_view language) {
  return language.starts_with("zh-") && text::script_of(language) == "Hant";
}

class ModelAnalyser : public Analyser {
 public:
  ModelAnalyser(std::string_view language, AnalyserParts parts)
      : language_(text::primary_language(language)),
        lexicon_(lexicon_of(language_)),
        simplifies_(parts.syntax.empty() && is_traditional_chinese(language)),
        syntax_source_(language_, SyntaxModel::kFormat, std::move(parts.syntax)),
        roles_source_(language_, RoleLabeller::kFormat, std::move(parts.roles)),
        thesaurus_bytes_(std::move(parts.thesaurus)) {}

  std::string version() const override { return *version_; }

  Depth depth() const override {
    const Depth syntax = syntax_source_.exists() ? syntax_->depth() : Depth::kWords;
    return syntax == Depth::kTree ? Depth::kRoles : syntax;
  }

  std::vector<text::Span> split(std::string_view text) const override {
    if (language_ == "en") return split_english_words(text);
    if (simplifies_) return syntax_->split(text::in_simplified_characters(text));
    return syntax_source_.exists() ? syntax_->split(text) : split_words_by_icu(text);
  }

  void deepen(Sentence& sentence, Depth wanted) const override {
    if (wanted == Depth::kWords) return;
    const bool was_tagged = sentence.depth >= Depth::kTags;
    deepen_syntax(sentence, wanted);
    if (lexicon_ != nullptr && !was_tagged) lexicon_->add_base_forms(sentence.words);
    add_classes(sentence);
    if (wanted == Depth::kRoles && sentence.depth == Depth::kTree) roles_->label(sentence);
  }

  SemanticClass class_of(std::string_view word) const override {
    if (word.empty()) return {};
    Sentence alone{.words = {{.form = std::string(word), .pos = Pos::kNoun}}};
    add_classes(alone);
    return alone.words[0].semantic_class;
  }

 private:
  /// Traditional Chinese is simplified for the model, and its forms are put back afterwards. Lemmas stay
  /// simplified, since the role labeller was trained on such lemmas.
  void deepen_syntax(Sentence& sentence, Depth wanted) const {
    if (!syntax_source_.exists()) return;
    if (!simplifies_) return syntax_->deepen(sentence, wanted);
    std::vector<std::string> forms;
    for (Word& word : sentence.words)
      forms.push_back(std::exchange(word.form, text::in_simplified_characters(word.form)));
    syntax_->deepen(sentence, wanted);
    for (size_t i = 0; i < forms.size(); ++i) sentence.words[i].form = std::move(forms[i]);
  }

  /// The user's thesaurus comes first, then the listed words, then the dictionary.
  void add_classes(Sentence& sentence) const {
    thesaurus_->fill(sentence);
    for (Word& word : sentence.words)
      if (is_nominal(word.pos) && word.semantic_class.empty())
        word.semantic_class = listed_word_class(language_, word.form);
    if (lexicon_ != nullptr) lexicon_->add_classes(sentence.words);
  }

  std::string make_version() const {
    const uint64_t tables = mix(hash64(shipped_role_rules()), hash64(thesaurus_bytes_, simplifies_ ? 1 : 0));
    return fmt::format("{}-{:016x}", kAnalyserRevision,
                       mix(mix(syntax_source_.identity(), roles_source_.identity()), tables));
  }

  std::string language_;
  const Lexicon* lexicon_;
  bool simplifies_;  ///< The text is Traditional Chinese, and the model the shipped one for Simplified.
  ModelSource syntax_source_;
  ModelSource roles_source_;
  std::string thesaurus_bytes_;
  Lazy<std::string> version_{[this] { return make_version(); }};
  Lazy<SyntaxModel> syntax_{[this] { return read_model<SyntaxModel>(syntax_source_.open()); }};
  Lazy<RoleLabeller> roles_{[this] {
    return roles_source_.exists() ? read_model<RoleLabeller>(roles_source_.open()) : RoleLabeller({}, "", "");
  }};
  Lazy<WordClasses> thesaurus_{[this] {
    return thesaurus_bytes_.empty() ? WordClasses() : WordClasses::deserialize(thesaurus_bytes_);
  }};
};

}  // namespace

Sentence Analyser::analyse(std::string_view text, Depth wanted) const {
  Sentence sentence{std::string(text)};
  const std::vector<text::Span> spans = split(text);
  sentence.words.reserve(spans.size());
  for (const text::Span span : spans) sentence.words.push_back({span, std::string(span.of(text))});
  deepen(sentence, wanted);
  return sentence;
}

std::shared_ptr<const Analyser> make_analyser(std::string_view language, AnalyserParts parts) {
  return std::make_shared<ModelAnalyser>(language, std::move(parts));
}

std::shared_ptr<const Analyser> builtin_analyser(std::string_view language) {
  static const std::map<std::string_view, std::shared_ptr<const Analyser>> analysers = {
      {"en", make_analyser("en", {})},
      {"zh", make_analyser("zh", {})},
      {"ja", make_analyser("ja", {})},
      {"zh-Hant", make_analyser("zh-Hant", {})},
      {"und", make_analyser("und", {})}};
  const auto found =
      analysers.find(is_traditional_chinese(language) ? "zh-Hant" : text::primary_language(language));
  return found != analysers.end() ? found->second : analysers.at("und");
}

std::string train_syntax(std::string_view language, const std::vector<Sentence>& sentences,
                         std::string_view word_list, const Progress& progress) {
  if (sentences.empty()) throw Error(Failure::kBadInput, "there are no sentences to learn from");
  return model_bytes(SyntaxModel(language, sentences, word_list, progress));
}

std::string train_roles(std::vector<Sentence> sentences, const Analyser& analyser, const NamedText& rules) {
  std::erase_if(sentences, [](const Sentence& sentence) { return sentence.depth < Depth::kRoles; });
  if (sentences.empty() && rules.text.empty())
    throw Error(Failure::kBadInput,
                "no sentence has roles: mark them in the last column, as Role=V and Role=S:4");
  for (Sentence& sentence : sentences) analyser.deepen(sentence, Depth::kTags);
  return model_bytes(RoleLabeller(sentences, rules.text, rules.name));
}

}  // namespace precedent::language
