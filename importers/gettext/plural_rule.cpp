#include "importers/gettext/plural_rule.h"

#include <charconv>
#include <vector>

#include "base/strings.h"
#include "text/language_tag.h"

namespace precedent::importers {
namespace {

/// Evaluates gettext's subset of C for one count, by recursive descent.
class PluralExpression {
 public:
  PluralExpression(std::string_view text, uint64_t count) : text_(text), count_(count) {}

  std::optional<uint64_t> value() {
    const uint64_t result = conditional();
    return valid_ && trim(text_).empty() ? std::optional(result) : std::nullopt;
  }

 private:
  bool take(std::string_view token) {
    text_ = trim(text_);
    if (!text_.starts_with(token)) return false;
    text_.remove_prefix(token.size());
    return true;
  }

  uint64_t conditional() {
    const uint64_t condition = binary(0);
    if (!take("?")) return condition;
    const uint64_t yes = conditional();
    valid_ = take(":") && valid_;
    const uint64_t no = conditional();
    return condition != 0 ? yes : no;
  }

  uint64_t binary(size_t level) {
    static const std::vector<std::vector<std::string_view>> kLevels = {
        {"||"}, {"&&"}, {"==", "!="}, {"<=", ">=", "<", ">"}, {"+", "-"}, {"*", "/", "%"}};
    if (level == kLevels.size()) return operand();
    uint64_t left = binary(level + 1);
    for (size_t i = 0; i < kLevels[level].size();) {
      const std::string_view sign = kLevels[level][i++];
      if (!take(sign)) continue;
      left = apply(sign, left, binary(level + 1));
      i = 0;
    }
    return left;
  }

  static uint64_t apply(std::string_view sign, uint64_t a, uint64_t b) {
    if (sign == "||") return a != 0 || b != 0;
    if (sign == "&&") return a != 0 && b != 0;
    if (sign == "==" || sign == "!=") return (a == b) == (sign == "==");
    if (sign == "<" || sign == ">=") return (a < b) == (sign == "<");
    if (sign == ">" || sign == "<=") return (a > b) == (sign == ">");
    if (sign == "+" || sign == "-") return sign == "+" ? a + b : a - b;
    if (sign == "*") return a * b;
    return b == 0 ? 0 : sign == "/" ? a / b : a % b;
  }

  uint64_t operand() {
    if (take("!")) return operand() == 0;
    if (take("n")) return count_;
    if (take("(")) {
      const uint64_t inside = conditional();
      valid_ = take(")") && valid_;
      return inside;
    }
    uint64_t number = 0;
    const auto [end, error] = std::from_chars(text_.data(), text_.data() + text_.size(), number);
    valid_ = valid_ && error == std::errc();
    text_.remove_prefix(end - text_.data());
    return number;
  }

  std::string_view text_;
  uint64_t count_;
  bool valid_ = true;
};

}  // namespace

std::optional<PluralRule> PluralRule::parse(std::string_view declaration) {
  constexpr size_t kLongestDeclaration = 1000;  // It bounds the recursion.
  constexpr int64_t kMostForms = 20;
  const std::vector<std::string_view> parts = split(declaration, ';');
  if (parts.size() < 2 || declaration.size() > kLongestDeclaration) return std::nullopt;
  const int64_t forms = parse_integer(trim(parts[0].substr(parts[0].find('=') + 1))).value_or(0);
  const std::string_view expression = parts[1].substr(parts[1].find('=') + 1);
  const auto one = PluralExpression(expression, 1).value();
  const auto many = PluralExpression(expression, 5).value();
  if (forms < 1 || forms > kMostForms || !one || !many) return std::nullopt;
  // A header may have undecodable bytes, and the declaration is stored. A rule needs only ASCII.
  std::string ascii(declaration);
  std::erase_if(ascii, [](char c) { return (c & 0x80) != 0; });
  return PluralRule{static_cast<size_t>(forms), *one, *many, std::move(ascii)};
}

size_t PluralRule::form_for(uint64_t count) const {
  const std::string_view rule = split(declaration, ';')[1];
  return PluralExpression(rule.substr(rule.find('=') + 1), count).value().value_or(0);
}

std::optional<uint64_t> PluralRule::count_for(size_t form) const {
  for (uint64_t count = 1; count <= 1000; ++count)
    if (form_for(count) == form) return count;
  return form_for(0) == form ? std::optional<uint64_t>(0) : std::nullopt;
}

std::string usual_plural_forms(std::string_view language) {
  constexpr std::pair<std::string_view, const char*> kRules[] = {
      {" zh ja ko vi th id ms my lo km bo ", "nplurals=1; plural=0;"},
      {" fr oc hi fa ", "nplurals=2; plural=(n > 1);"},
      {" ru uk be sr hr bs ",
       "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : "
       "2);"},
      {" pl ", "nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);"},
      {" cs sk ", "nplurals=3; plural=(n==1 ? 0 : n>=2 && n<=4 ? 1 : 2);"},
      {" ro ", "nplurals=3; plural=(n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2);"},
      {" lt ", "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2);"},
      {" lv ", "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2);"},
      {" sl ", "nplurals=4; plural=(n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3);"},
      {" ar ", "nplurals=6; plural=(n<3 ? n : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5);"}};
  const std::string word = " " + std::string(text::primary_language(language)) + " ";
  for (const auto& [languages, rule] : kRules) {
    if (languages.find(word) != std::string_view::npos) return rule;
  }
  return "nplurals=2; plural=(n != 1);";
}

}  // namespace precedent::importers
