#pragma once

#include <filesystem>
#include <optional>

#include "engine/request.h"
#include "engine/settings.h"

// An engine's replies, kept in a memory's cache folder, so that no text is paid for twice. Each is a small
// file, named after a hash of all that the engine was asked. The request itself and the key are not stored.

namespace precedent::engine {

/// The part of a memory's cache folder that holds them.
std::filesystem::path reply_folder(const std::filesystem::path& cache_folder);

/// The place of one reply.
class CachedReply {
 public:
  CachedReply(const std::filesystem::path& cache_folder, const Settings& settings, const Request& request);

  const std::filesystem::path& path() const { return path_; }
  std::optional<std::string> read() const;
  /// Does nothing if the disk refuses. Past about 250,000 replies of a memory, the oldest go.
  void write(std::string_view text) const;

 private:
  std::filesystem::path path_;
};

}  // namespace precedent::engine
