#include "importers/zip/archive.h"

#include <fmt/core.h>
#include <zip.h>

#include <utility>
#include "base/files.h"
#include "importers/limits.h"
#include "importers/zip/writer.h"

namespace precedent::importers {

ZipArchive::ZipArchive(std::string bytes, std::string name)
    : bytes_(std::move(bytes)), name_(std::move(name)), zip_(nullptr, zip_discard) {
  zip_source_t* const source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!zip_) {
    zip_source_free(source);
    throw Error(Failure::kBadInput, name_ + ": the Office file or zip archive is damaged or cut short");
  }
  if (zip_get_num_entries(zip_.get(), 0) > static_cast<zip_int64_t>(kMaxArchiveParts))
    throw Error(Failure::kTooLarge,
                fmt::format("{}: the archive has over {} files", name_, kMaxArchiveParts));
}

std::vector<std::string> ZipArchive::parts() const {
  std::vector<std::string> names;
  for (zip_int64_t i = 0; i < zip_get_num_entries(zip_.get(), 0); ++i) {
    const char* const part = zip_get_name(zip_.get(), i, 0);
    if (part != nullptr && !std::string_view(part).ends_with('/')) names.emplace_back(part);
  }
  return names;
}

bool ZipArchive::has(const std::string& part) const {
  return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

ByteStream ZipArchive::open(const std::string& part) {
  const std::string name = name_ + ", " + part;
  zip_file_t* const opened = zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE);
  if (opened == nullptr)
    throw Error(Failure::kBadInput, fmt::format("{}: {}", name, zip_strerror(zip_.get())));
  const std::shared_ptr<zip_file_t> file(opened, zip_fclose);
  uint64_t& of_part = unpacked_[part];
  all_unpacked_ -= std::exchange(of_part, 0);
  return {name, [this, name, file, &of_part](char* out, size_t capacity) -> size_t {
            const zip_int64_t count = zip_fread(file.get(), out, capacity);
            if (count < 0) throw Error(Failure::kBadInput, name + ": the compressed data is damaged");
            of_part += count;
            check_unpacked_size(name_, bytes_.size(), all_unpacked_ += count);
            return count;
          }};
}

void ZipArchive::walk(const std::string& part, const XmlWalk& walk) {
  ByteStream bytes = open(part);
  const std::string_view head = bytes.peek(2);
  const bool wide = head == "\xFF\xFE" || head == "\xFE\xFF";
  EntryCollector strict(bytes.name(), {}, {});
  TextStream text(std::move(bytes), {.encoding = wide ? "" : "UTF-8"});
  walk_xml(text, strict, walk);
}

void ZipArchive::write(const std::map<std::string, std::string>& changed, const ByteSink& sink) const {
  if (changed.empty()) return sink(bytes_);
  const TemporaryFolder folder;
  const std::string path = folder.path() / "copy.zip";
  write_file(path, bytes_);
  ZipWriter copy(path);
  for (const auto& [part, content] : changed)
    copy.put(zip_get_name(zip_.get(), zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE), 0), content);
  copy.finish(sink);
}

}  // namespace precedent::importers
