#include "importers/prose/markdown_blocks.h"

#include <md4c.h>

#include <exception>

#include "base/strings.h"
#include "importers/limits.h"
#include "text/characters.h"
#include "text/markup/html.h"

namespace precedent::importers {
namespace {

constexpr size_t kUnplaced = std::string_view::npos;

size_t size_of_front_matter(std::string_view markdown) {
  for (const std::string fence : {"---", "+++"}) {
    if (!markdown.starts_with(fence + "\n") && !markdown.starts_with(fence + "\r\n")) continue;
    const size_t end = markdown.find("\n" + fence);
    if (end != std::string_view::npos) return std::min(markdown.find('\n', end + 1), markdown.size());
  }
  return 0;
}

/// Where what follows a link's text ends: "](address "title")", "][label]" or "]".
size_t end_of_link(std::string_view markdown, size_t at) {
  if (text::byte_at(markdown, at) != ']') return kUnplaced;
  const char opener = text::byte_at(markdown, ++at);
  if (opener == '[') return markdown.find(']', at) == kUnplaced ? at : markdown.find(']', at) + 1;
  if (opener != '(') return at;
  char quote = 0;
  for (int depth = 0; at < markdown.size(); ++at) {
    const char c = markdown[at];
    if (c == '\\') {
      ++at;
    } else if (quote != 0) {
      if (c == quote) quote = 0;
    } else if (text::is_one_of(c, "\"'") && markdown[at - 1] <= ' ') {
      quote = c;
    } else if ((depth += c == '(' ? 1 : c == ')' ? -1 : 0) == 0) {
      return at + 1;
    }
  }
  return kUnplaced;
}

/// md4c tells where text stands, but not markup. That is what lies between two texts, shared out among the
/// spans that end and start there.
class MarkdownReader {
 public:
  MarkdownReader(std::string_view markdown, std::vector<size_t>& unread)
      : markdown_(markdown), unread_(unread) {}

  std::vector<MarkdownBlock> read() {
    const MD_PARSER parser{.flags = MD_FLAG_TABLES | MD_FLAG_STRIKETHROUGH | MD_FLAG_TASKLISTS,
                           .enter_block = call<&MarkdownReader::enter_block, MD_BLOCKTYPE, void*>,
                           .leave_block = call<&MarkdownReader::leave_block, MD_BLOCKTYPE, void*>,
                           .enter_span = call<&MarkdownReader::enter_span, MD_SPANTYPE, void*>,
                           .leave_span = call<&MarkdownReader::leave_span, MD_SPANTYPE, void*>,
                           .text = call<&MarkdownReader::add_text, MD_TEXTTYPE, const MD_CHAR*, MD_SIZE>};
    const std::string_view body = markdown_.substr(size_of_front_matter(markdown_));
    md_parse(body.data(), static_cast<MD_SIZE>(body.size()), &parser, this);
    if (thrown_) std::rethrow_exception(thrown_);
    return std::move(blocks_);
  }

 private:
  struct Span {
    MD_SPANTYPE type = MD_SPAN_EM;
    size_t item = kUnplaced;  ///< Its opening in the paragraph, once that is placed.
    size_t begin = 0;
  };

  /// Exceptions must not pass through md4c.
  template <auto Method, typename... Arguments>
  static int call(Arguments... arguments, void* data) {
    auto& self = *static_cast<MarkdownReader*>(data);
    try {
      (self.*Method)(arguments...);
      return 0;
    } catch (...) {
      self.thrown_ = std::current_exception();
      return -1;
    }
  }

  void enter_block(MD_BLOCKTYPE type, void* /*detail*/) {
    finish();
    in_code_ = type == MD_BLOCK_CODE || type == MD_BLOCK_HTML;
    if (type != MD_BLOCK_P)
      role_ = type == MD_BLOCK_H                           ? Role::kHeading
              : type == MD_BLOCK_LI                        ? Role::kListItem
              : type == MD_BLOCK_TH || type == MD_BLOCK_TD ? Role::kCell
                                                           : Role::kBody;
  }
  void leave_block(MD_BLOCKTYPE /*type*/, void* /*detail*/) {
    finish();
    in_code_ = false;
    role_ = Role::kBody;
  }

  void finish() {
    if (begin_ != kUnplaced && lost_) unread_.push_back(begin_);
    paragraph_.role = role_;
    if (begin_ != kUnplaced && !lost_)
      blocks_.push_back({text::Span::at(begin_, end_ - begin_), std::move(paragraph_)});
    paragraph_ = {};
    spans_.clear();
    begin_ = kUnplaced;
    lost_ = false;
    gap_ = Gap::kPlain;
  }

  void enter_span(MD_SPANTYPE type, void* /*detail*/) {
    spans_.push_back({type});
    lost_ = lost_ || spans_.size() > kMaxNesting;
  }

  /// Where the markup starts that opens a span just before `at`.
  size_t start_of_opening(MD_SPANTYPE type, size_t at) const {
    const std::string_view before = markdown_.substr(0, at);
    if (type == MD_SPAN_CODE) {
      const size_t last = before.find_last_not_of(" \t\r\n>");
      return last == kUnplaced || before[last] != '`' ? kUnplaced : before.find_last_not_of('`', last) + 1;
    }
    using Openings = std::initializer_list<std::pair<MD_SPANTYPE, std::string_view>>;
    for (const auto& [span, opening] : Openings{{MD_SPAN_EM, "*"},
                                                {MD_SPAN_EM, "_"},
                                                {MD_SPAN_STRONG, "**"},
                                                {MD_SPAN_STRONG, "__"},
                                                {MD_SPAN_DEL, "~~"},
                                                {MD_SPAN_DEL, "~"},
                                                {MD_SPAN_A, "["},
                                                {MD_SPAN_A, "<"},
                                                {MD_SPAN_IMG, "!["}})
      if (span == type && before.ends_with(opening)) return at - opening.size();
    return kUnplaced;
  }

  /// Accounts for all up to `at`, where something starts within the open spans.
  void reach(size_t at) {
    size_t first = spans_.size();
    size_t start = at;
    for (; first > 0 && spans_[first - 1].item == kUnplaced && start != kUnplaced; --first)
      start = spans_[first - 1].begin = start_of_opening(spans_[first - 1].type, start);
    if (begin_ == kUnplaced) begin_ = end_ = std::min(start, at);
    lost_ = lost_ || start == kUnplaced || start < end_;
    if (lost_) return;
    const std::string_view between = markdown_.substr(end_, start - end_);
    if (gap_ == Gap::kSoftBreak) paragraph_.add_text(" ");
    if (gap_ == Gap::kHardBreak)
      paragraph_.content.push_back({Inline::Kind::kBreak, std::string(between), ++codes_});
    lost_ = between.find_first_not_of(" \t\r\n>\\`") != kUnplaced;
    gap_ = Gap::kPlain;
    for (size_t i = first; i < spans_.size(); ++i) {
      const size_t end = i + 1 < spans_.size() ? spans_[i + 1].begin : at;
      spans_[i].item = paragraph_.content.size();
      paragraph_.content.push_back({Inline::Kind::kOpen,
                                    std::string(markdown_.substr(spans_[i].begin, end - spans_[i].begin)),
                                    ++codes_});
    }
    end_ = at;
  }

  void leave_span(MD_SPANTYPE type, void* /*detail*/) {
    if (spans_.empty()) return;
    // A picture with no description has no text to find it by.
    if (spans_.back().item == kUnplaced && !lost_) {
      const size_t empty = markdown_.find("[]", begin_ == kUnplaced ? last_end() : end_);
      if (empty == kUnplaced)
        lost_ = true;
      else
        reach(empty + 1);
    }
    const Span span = spans_.back();
    spans_.pop_back();
    if (lost_) return;
    const Inline opening = paragraph_.content[span.item];
    const bool is_link = opening.text.ends_with('[');
    const std::string closing =
        opening.text == "<"
            ? ">"
            : std::string(trim(opening.text.substr(0, opening.text.find_last_not_of(" \t\r\n>") + 1)));
    size_t end = is_link ? end_of_link(markdown_, markdown_.find_first_not_of(" \t\r\n>", end_))
                         : markdown_.find(closing, end_);
    if (end == kUnplaced) {
      lost_ = true;
      return;
    }
    if (!is_link) end += closing.size();
    std::string code(markdown_.substr(end_, end - end_));
    // A link whose text is also its label must keep the label.
    if (is_link && (code == "]" || code == "][]"))
      code = "][" +
             std::string(markdown_.substr(span.begin + opening.text.size(),
                                          end_ - span.begin - opening.text.size())) +
             "]";
    if (type == MD_SPAN_CODE || opening.text == "<" || span.item + 1 == paragraph_.content.size()) {
      paragraph_.content.resize(span.item);
      paragraph_.content.push_back(
          {Inline::Kind::kWord, std::string(markdown_.substr(span.begin, end - span.begin)), opening.code});
    } else {
      paragraph_.content.push_back({Inline::Kind::kClose, code, opening.code});
    }
    end_ = end;
  }

  size_t last_end() const {
    return std::max(seen_, blocks_.empty() ? size_of_front_matter(markdown_) : blocks_.back().bytes.end);
  }

  void add_text(MD_TEXTTYPE type, const MD_CHAR* text, MD_SIZE size) {
    const bool is_placed =
        std::less_equal()(markdown_.data(), text) && std::less()(text, markdown_.data() + markdown_.size());
    if (type == MD_TEXT_SOFTBR || type == MD_TEXT_BR)
      gap_ = type == MD_TEXT_BR ? Gap::kHardBreak : Gap::kSoftBreak;
    if (!is_placed) {
      if (type == MD_TEXT_HTML) gap_ = Gap::kHardBreak;
      return;
    }
    const auto at = static_cast<size_t>(text - markdown_.data());
    seen_ = at + size;
    if (in_code_) return;
    // The backslash of an escape comes before its character, and after any markup.
    const bool is_escape = type == MD_TEXT_NORMAL && text::byte_at(markdown_, at - 1) == '\\' &&
                           (begin_ == kUnplaced || at > end_);
    reach(is_escape ? at - 1 : at);
    const std::string_view piece(text, size);
    const std::optional<text::Entity> entity =
        type == MD_TEXT_ENTITY ? text::read_entity(piece) : std::nullopt;
    std::string character;
    if (entity) append_code_point(character, entity->character);
    if (type == MD_TEXT_HTML || (type == MD_TEXT_ENTITY && !entity)) {
      paragraph_.content.push_back({type == MD_TEXT_HTML && text::element_name(piece) == "br"
                                        ? Inline::Kind::kBreak
                                        : Inline::Kind::kWord,
                                    std::string(piece), ++codes_});
    } else {
      paragraph_.add_text(entity ? character : piece);
    }
    end_ = at + size;
  }

  enum class Gap : uint8_t { kPlain, kSoftBreak, kHardBreak };

  std::string_view markdown_;
  std::vector<size_t>& unread_;
  std::vector<MarkdownBlock> blocks_;
  std::exception_ptr thrown_;
  bool in_code_ = false;
  Role role_ = Role::kBody;
  size_t seen_ = 0;  ///< The end of the last text of any block.
  // Of the block that is being read.
  Paragraph paragraph_;
  std::vector<Span> spans_;
  size_t begin_ = kUnplaced;
  size_t end_ = 0;
  size_t codes_ = 0;
  Gap gap_ = Gap::kPlain;
  bool lost_ = false;
};

}  // namespace

std::vector<MarkdownBlock> find_markdown_blocks(std::string_view markdown, std::vector<size_t>& unread) {
  return MarkdownReader(markdown, unread).read();
}

}  // namespace precedent::importers
