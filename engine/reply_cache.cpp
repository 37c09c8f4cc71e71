#include "engine/reply_cache.h"

#include <fmt/core.h>

#include <map>
#include <vector>

#include "base/hash.h"
#include "base/json.h"
#include "cache/file.h"

namespace precedent::engine {
namespace {

namespace fs = std::filesystem;

constexpr PackedFormat kReplyFormat{"engine reply"};
/// There are 256 subfolders.
constexpr size_t kMostRepliesOfSubfolder = 1000;

void make_room(const fs::path& subfolder) {
  std::vector<fs::directory_entry> files(fs::directory_iterator(subfolder), {});
  if (files.size() < kMostRepliesOfSubfolder) return;
  std::multimap<fs::file_time_type, fs::path> by_age;
  for (const fs::directory_entry& file : files) by_age.emplace(file.last_write_time(), file.path());
  while (by_age.size() > kMostRepliesOfSubfolder * 9 / 10)
    fs::remove(by_age.extract(by_age.begin()).mapped());
}

}  // namespace

fs::path reply_folder(const fs::path& cache_folder) { return cache_folder / "engine"; }

CachedReply::CachedReply(const fs::path& cache_folder, const Settings& settings, const Request& request) {
  std::string asked = request.has_markup ? "markup" : "text";
  for (const std::string& part : {settings.name(), settings.url, request.from, request.to, request.text})
    append_json_string(asked, part);
  for (const Turn& turn : request.chat) append_json_string(asked += turn.role, turn.content);
  const std::string name = fmt::format("{:016x}{:016x}", hash64(asked, 1), hash64(asked, 2));
  path_ = reply_folder(cache_folder) / name.substr(0, 2) / name.substr(2);
}

std::optional<std::string> CachedReply::read() const {
  return cache::File(path_, kReplyFormat).try_read([](PackedReader& in) { return std::string(in.bytes()); });
}

void CachedReply::write(std::string_view text) const {
  try {
    // One level at a time, so that a late reply does not bring back the folder of a purged memory.
    fs::create_directory(path_.parent_path().parent_path());
    fs::create_directory(path_.parent_path());
    make_room(path_.parent_path());
    // Whoever else writes this file has the same reply, so it needs no lock.
    cache::File(path_, kReplyFormat).store([&](PackedWriter& out) { out.bytes(text); });
  } catch (const std::runtime_error&) {
    // The engine will be asked again.
  }
}

}  // namespace precedent::engine
