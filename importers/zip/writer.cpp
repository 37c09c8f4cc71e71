#include "importers/zip/writer.h"

#include <fmt/core.h>
#include <zip.h>

#include "base/files.h"
#include "importers/text/byte_stream.h"

namespace precedent::importers {

ZipWriter::ZipWriter(std::string path)
    : path_(std::move(path)), zip_(zip_open(path_.c_str(), ZIP_CREATE, nullptr), zip_discard) {
  if (!zip_) throw_file_error("create", path_);
}

void ZipWriter::put(const std::string& part, std::string_view content) {
  put_source(part, zip_source_buffer(zip_.get(), content.data(), content.size(), 0));
}

void ZipWriter::put_file(const std::string& part, const std::string& path) {
  put_source(part, zip_source_file(zip_.get(), path.c_str(), 0, -1));
}

void ZipWriter::put_source(const std::string& part, zip_source* source) {
  constexpr int kLevel = 4;  // libzip's default, 9, is five times slower.
  const zip_int64_t index = zip_file_add(zip_.get(), part.c_str(), source, ZIP_FL_OVERWRITE);
  if (index < 0) zip_source_free(source);
  check(index >= 0 && zip_set_file_compression(zip_.get(), index, ZIP_CM_DEFLATE, kLevel) == 0);
}

void ZipWriter::check(bool worked) const {
  if (!worked)
    throw Error(Failure::kUnavailable, fmt::format("cannot write the archive: {}", zip_strerror(zip_.get())));
}

void ZipWriter::finish(const ByteSink& sink) {
  constexpr size_t kCopyBytes = size_t{1} << 16;
  check(zip_close(zip_.get()) == 0);
  std::ignore = zip_.release();
  ByteStream packed(Source{path_});
  for (std::string_view block; !(block = packed.peek(kCopyBytes)).empty(); packed.skip(block.size()))
    sink(block);
}

}  // namespace precedent::importers
