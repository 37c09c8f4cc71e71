#pragma once

#include <cstddef>
#include <cstdint>

// The largest input that the importers accept. The readers check these limits as they go, so that a damaged
// or hostile file gives an error before it uses up memory. text/validation.h has the limits of an entry.

namespace precedent::importers {

inline constexpr size_t kMegabyte = size_t{1} << 20;

/// One line, table row, PO message or XML unit, with its markup; and an HTML page.
inline constexpr size_t kMaxUnitBytes = 16 * kMegabyte;
/// The elements in one XML unit.
inline constexpr size_t kMaxUnitElements = 200'000;
inline constexpr size_t kMaxNesting = 100;
/// Old pages leave many elements unclosed.
inline constexpr size_t kMaxHtmlNesting = 1000;
inline constexpr size_t kMaxColumns = 16'384;
/// A file that is held in memory whole: an archive, sdltm, MO, and a document to pretranslate.
inline constexpr size_t kMaxWholeFileBytes = 512 * kMegabyte;
inline constexpr size_t kMaxArchiveParts = 65'536;
/// Against decompression bombs: once a file has unpacked to kFreeUnpackedBytes, it may be at most this many
/// times its packed size. Real text grows by 3 to 40 times.
inline constexpr uint64_t kMaxUnpackRatio = 500;
inline constexpr uint64_t kFreeUnpackedBytes = 256 * kMegabyte;

}  // namespace precedent::importers
