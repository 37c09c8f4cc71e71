#include "importers/xml/parser.h"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <optional>
#include <utility>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/limits.h"
#include "importers/xml/sanitizer.h"

namespace precedent::importers {
namespace {

constexpr std::string_view kNameEnds = " \t\r\n/>";

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

/// Drives Expat, which cannot go on after an error. To skip a malformed unit, the walker starts a new parser
/// at the next one; `window_` keeps the text since the last complete unit for that search.
class XmlWalker {
 public:
  XmlWalker(TextStream& text, EntryCollector& collector, const XmlWalk& walk)
      : text_(text), sanitizer_(text), collector_(collector), walk_(walk) {}

  void run() {
    // Expat refuses blank lines before the declaration.
    read_more();
    start_parser(std::min(window_.find_first_not_of(" \t\r\n"), window_.size()));
    for (bool last = false; !last && !(walk_.done && walk_.done());) {
      last = fed_ == window_end() && !read_more();
      if (feed(last)) {
        forget_before(settled_);
      } else {
        last = !recover();
      }
    }
    if (sanitizer_.removed() > 0) {
      collector_.warn(
          fmt::format("removed {} control characters, which XML does not allow", sanitizer_.removed()));
    }
  }

 private:
  uint64_t window_end() const { return window_begin_ + window_.size(); }
  uint64_t offset() const { return XML_GetCurrentByteIndex(parser_.get()) + offset_shift_; }
  uint64_t offset_after() const { return offset() + XML_GetCurrentByteCount(parser_.get()); }
  Place place() const {
    return {XML_GetCurrentLineNumber(parser_.get()) + line_shift_,
            XML_GetCurrentColumnNumber(parser_.get()) + 1};
  }

  bool read_more() {
    const size_t before = window_.size();
    const bool more = sanitizer_.append(window_);
    if (walk_.copy != nullptr) collector_.check_document_size(walk_.copy->append(window_, before).size());
    return more;
  }

  void forget_before(uint64_t position) {
    const size_t count = position - window_begin_;
    window_lines_ += std::count(window_.begin(), window_.begin() + count, '\n');
    window_.erase(0, count);
    window_begin_ = position;
  }

  /// Starts a new parser at `position`. It is first fed start tags for the elements that are open there.
  void start_parser(uint64_t position) {
    parser_.reset(XML_ParserCreate("UTF-8"));
    std::string prefix;
    for (const std::string& name : ancestors_) prefix += "<" + name + ">";
    XML_Parse(parser_.get(), prefix.data(), static_cast<int>(prefix.size()), false);
    forget_before(position);
    fed_ = settled_ = position;
    offset_shift_ = position - prefix.size();
    line_shift_ = window_lines_;
    set_handlers();
  }

  /// Exceptions must not pass through expat, so they wait in `thrown_`.
  template <auto Method, typename... Arguments>
  static void call(void* data, Arguments... arguments) {
    auto& self = *static_cast<XmlWalker*>(data);
    if (self.thrown_ || self.fault_) return;
    try {
      (self.*Method)(arguments...);
    } catch (...) {
      self.thrown_ = std::current_exception();
    }
    if (self.thrown_ || self.fault_) XML_StopParser(self.parser_.get(), false);
  }

  void set_handlers() {
    XML_Parser parser = parser_.get();
    XML_SetUserData(parser, this);
    XML_SetElementHandler(parser, call<&XmlWalker::on_start, const char*, const char**>,
                          call<&XmlWalker::on_end, const char*>);
    XML_SetCharacterDataHandler(parser, call<&XmlWalker::on_text, const char*, int>);
    XML_SetSkippedEntityHandler(parser, call<&XmlWalker::on_unknown_entity, const char*, int>);
    XML_SetExternalEntityRefHandler(parser, [](XML_Parser, const char*, const char*, const char*,
                                               const char*) { return static_cast<int>(XML_STATUS_ERROR); });
  }

  bool is_unit(std::string_view name) const { return contains(walk_.units, name); }

  void on_start(const char* name, const char** attributes) {
    const std::string_view local = local_name(name);
    if (ancestors_.size() + open_.size() >= kMaxNesting) {
      return set_fault(Failure::kTooLarge, fmt::format("elements are nested over {} deep", kMaxNesting));
    }
    if (!open_.empty() && local == unit_.name && !walk_.units_nest) {
      return set_fault(Failure::kBadInput,
                       fmt::format("<{}> of line {} is not closed", unit_.name, unit_.line));
    }
    if (!open_.empty() && ++unit_elements_ > kMaxUnitElements) {
      return set_fault(Failure::kTooLarge, fmt::format("it has over {} elements", kMaxUnitElements));
    }
    XmlNode& node = open_.empty() ? unit_ = {} : open_.back()->children.emplace_back();
    node.name = local;
    for (; *attributes != nullptr; attributes += 2) node.attributes.push_back({attributes[0], attributes[1]});
    node.begin = offset();
    node.content_begin = offset_after();
    if (open_.empty()) {
      const Place start = place();
      node.line = start.line;
      node.column = start.column;
      unit_elements_ = unit_bytes_ = 0;
      settle(node.begin);
    }
    if (!open_.empty() || is_unit(local)) return open_.push_back(&node);
    ancestors_.emplace_back(name);
    if (walk_.open) walk_.open(node);
  }

  void on_end(const char* /*name*/) {
    if (open_.empty()) {
      ancestors_.pop_back();
      if (walk_.close) walk_.close();
      return settle(offset_after());
    }
    XmlNode& node = *open_.back();
    node.content_end = std::max(offset(), node.content_begin);
    node.end = std::max(offset_after(), node.content_begin);
    open_.pop_back();
    if (!open_.empty()) return;
    settle(node.end);
    walk_.unit(node);
  }

  void on_text(const char* text, int size) {
    if (open_.empty()) return settle(offset());
    unit_bytes_ += size;
    if (unit_bytes_ > kMaxUnitBytes) return set_too_long();
    auto& children = open_.back()->children;
    if (children.empty() || !children.back().is_text()) children.emplace_back();
    children.back().text.append(text, size);
  }

  void on_unknown_entity(const char* name, int is_parameter) {
    if (is_parameter != 0) return;
    set_fault(Failure::kBadInput, fmt::format("the entity &{}; is not defined in the file", name));
  }

  void settle(uint64_t position) { settled_ = std::max(settled_, position); }

  void set_fault(Failure failure, const Message& cause) {
    fault_.emplace(failure, cause);
    fault_place_ = place();
  }

  void set_too_long() {
    set_fault(Failure::kTooLarge, fmt::format("it is longer than {} MB", kMaxUnitBytes / kMegabyte));
  }

  bool feed(bool last) {
    const std::string_view fresh = std::string_view(window_).substr(fed_ - window_begin_);
    fed_ = window_end();
    const XML_Status status = XML_Parse(parser_.get(), fresh.data(), static_cast<int>(fresh.size()), last);
    if (thrown_) std::rethrow_exception(thrown_);
    if (status != XML_STATUS_OK && !fault_) set_fault(Failure::kBadInput, explain_error(last));
    if (!fault_ && fed_ - settled_ > kMaxUnitBytes) set_too_long();
    return !fault_;
  }

  Message explain_error(bool at_end) const {
    const XML_Error code = XML_GetErrorCode(parser_.get());
    const std::string inside = !open_.empty()       ? open_.back()->name
                               : ancestors_.empty() ? ""
                                                    : ancestors_.back();
    if (at_end && !inside.empty())
      return fmt::format("the file ends inside <{}>; it may be cut short", inside);
    if (code == XML_ERROR_TAG_MISMATCH) return fmt::format("mismatched tag: <{}> is not closed", inside);
    if (code == XML_ERROR_EXTERNAL_ENTITY_HANDLING)
      return "it uses an external entity; those are never loaded";
    if (code != XML_ERROR_INVALID_TOKEN)
      return fmt::format("the XML is not well-formed: {}", XML_ErrorString(code));
    const size_t at = std::clamp(offset(), window_begin_, window_end()) - window_begin_;
    if (find_invalid_utf8(std::string_view(window_).substr(at, 4)) == 0) return text_.undecodable_cause();
    return "the XML is not well-formed here; in text, & is written &amp; and < is written &lt;";
  }

  /// Reports the fault, and moves to the next unit if there is one.
  bool recover() {
    const Error fault = *std::exchange(fault_, std::nullopt);
    if (ancestors_.empty() || (open_.empty() && !collector_.options().skip_bad)) {
      collector_.fail(fault.failure(), fault.message(), fault_place_);
    }
    collector_.reject(fault_place_, fault);
    const uint64_t resume = open_.empty() ? std::max(offset(), settled_) : unit_.begin;
    open_.clear();
    for (forget_before(std::min(resume + 1, window_end()));;) {
      size_t at = window_.find('<');
      for (; at != std::string::npos; at = window_.find('<', at + 1)) {
        const std::string_view tag = std::string_view(window_).substr(at + 1, kLongestUnitName);
        const size_t name_size = tag.find_first_of(kNameEnds);
        if (name_size == std::string_view::npos || !is_unit(local_name(tag.substr(0, name_size)))) continue;
        start_parser(window_begin_ + at);
        return true;
      }
      forget_before(window_end() - std::min(window_.size(), kLongestUnitName));
      if (!read_more()) return false;
    }
  }

  static constexpr size_t kLongestUnitName = 32;

  TextStream& text_;
  XmlSanitizer sanitizer_;
  EntryCollector& collector_;
  const XmlWalk& walk_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{nullptr, XML_ParserFree};

  std::string window_;
  uint64_t window_begin_ = 0;
  uint64_t window_lines_ = 0;  ///< Line ends before the window.
  uint64_t fed_ = 0;
  uint64_t settled_ = 0;  ///< Nothing before this is needed again.
  uint64_t offset_shift_ = 0;
  uint64_t line_shift_ = 0;

  std::vector<std::string> ancestors_;
  XmlNode unit_;
  std::vector<XmlNode*> open_;
  size_t unit_elements_ = 0;
  size_t unit_bytes_ = 0;

  std::exception_ptr thrown_;
  std::optional<Error> fault_;
  Place fault_place_;
};

}  // namespace

void walk_xml(TextStream& text, EntryCollector& collector, const XmlWalk& walk) {
  XmlWalker(text, collector, walk).run();
}

std::string xml_root_name(std::string_view head) {
  head = trim(head);
  if (!head.starts_with('<')) return {};
  for (size_t at = 0; (at = head.find('<', at)) != std::string_view::npos; ++at) {
    const std::string_view tag = head.substr(at + 1);
    if (tag.starts_with("!--")) {
      at = std::min(head.find("-->", at), head.size() - 1);
    } else if (tag.starts_with("!DOCTYPE") && tag.find('[') < tag.find('>')) {
      at = std::min(head.find(']', at), head.size() - 1);
    } else if (!tag.starts_with('?') && !tag.starts_with('!')) {
      return std::string(local_name(tag.substr(0, tag.find_first_of(kNameEnds))));
    }
  }
  return {};
}

}  // namespace precedent::importers
