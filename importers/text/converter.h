#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace precedent::importers {

/// Stands in decoded text for bytes that the encoding does not have. It is not valid UTF-8, so that the
/// reader of the unit around it can name the place.
inline constexpr char kUndecodable = '\xFF';

/// Turns a stream in any encoding that ICU knows into UTF-8.
class Converter {
 public:
  /// Throws Failure::kUsage for an unknown name.
  explicit Converter(const std::string& encoding);
  ~Converter();
  /// A character may be split between calls.
  void append(std::string_view bytes, bool last, std::string& out);

  static bool knows(const std::string& encoding);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace precedent::importers
