#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "importers/format.h"

struct zip;
struct zip_source;

// Makes or changes a zip archive in a temporary file, for the xlsx and docx writers.

namespace precedent::importers {

class ZipWriter {
 public:
  /// If `path` exists, its parts are kept.
  explicit ZipWriter(std::string path);

  /// Adds or replaces a part. The content, or the file, is read by finish().
  void put(const std::string& part, std::string_view content);
  void put_file(const std::string& part, const std::string& path);
  void finish(const ByteSink& sink);

 private:
  void put_source(const std::string& part, zip_source* source);
  void check(bool worked) const;

  std::string path_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
};

}  // namespace precedent::importers
