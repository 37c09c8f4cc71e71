#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Language tags (BCP 47): their one spelling, and which stored language answers a request. Every language
// that a user or a file names passes through here.

namespace precedent::text {

/// The usual spelling of any well-formed tag: EN_us gives en-US, zh_hans zh-Hans, ger de. There is no closed
/// list of languages. Nothing when `tag` is malformed.
std::optional<std::string> try_canonical_language(std::string_view tag);
/// As above, but throws Failure::kBadInput.
std::string canonical_language(std::string_view tag);

/// The part of a canonical tag before the first hyphen.
std::string_view primary_language(std::string_view tag);
/// The same, but nb for no: text that is called Norwegian is Bokmål.
std::string_view individual_language(std::string_view tag);
/// The tag's script, written or implied: Hans for zh and zh-CN, Hant for zh-TW. Empty when unknown.
std::string script_of(std::string_view tag);

/// In English, as "Chinese (Taiwan)".
std::string language_name(const std::string& tag);

/// Whether text stored as `stored` answers a request for `wanted`, both canonical: the same language in the
/// same script, and no two regions that differ. So en finds en-US and en-US finds en, but not en-GB; zh finds
/// zh-CN but not zh-TW.
bool language_matches(std::string_view wanted, std::string_view stored);
/// The index of `wanted` itself in `stored`, else of the first that matches it.
std::optional<size_t> best_language(std::string_view wanted, const std::vector<std::string_view>& stored);

}  // namespace precedent::text
