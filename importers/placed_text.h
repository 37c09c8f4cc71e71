#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "text/segment.h"

// A file's text, and where its paragraphs stand in it. One may stand inside another's code, as a text box or
// a picture's title does. Writing replaces the translated ones, and copies all else.

namespace precedent::importers {

class PlacedText {
 public:
  /// Gives the new text of a paragraph, or nothing to keep the old.
  using Writer = std::function<std::optional<std::string>(size_t paragraph)>;

  std::string text;

  void place(size_t paragraph, text::Span bytes) { places_[bytes.begin] = {bytes.end, paragraph}; }
  std::string written(const Writer& write) const {
    return rendered(text::Span::at(0, text.size()), 0, write);
  }
  /// A piece of a paragraph's code, with the paragraphs inside it.
  std::string written_code(text::Span bytes, const Writer& write) const {
    return rendered(bytes, bytes.begin + 1, write);
  }

 private:
  std::string rendered(text::Span bytes, uint32_t first, const Writer& write) const {
    std::string out;
    for (auto place = places_.lower_bound(first); place != places_.end() && place->first < bytes.end;
         ++place) {
      const auto [end, paragraph] = place->second;
      if (place->first < bytes.begin || end > bytes.end) continue;
      const std::optional<std::string> fresh = write(paragraph);
      if (!fresh) continue;
      out.append(text, bytes.begin, place->first - bytes.begin).append(*fresh);
      bytes.begin = end;
    }
    return out.append(text, bytes.begin, bytes.size());
  }

  std::map<uint32_t, std::pair<uint32_t, size_t>> places_;
};

}  // namespace precedent::importers
