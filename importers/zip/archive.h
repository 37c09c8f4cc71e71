#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "importers/xml/parser.h"

struct zip;

// A zip archive held in memory: xlsx, docx or a Trados package. Nothing is unpacked to disk, and all that is
// read of it counts against one limit.

namespace precedent::importers {

class ZipArchive {
 public:
  /// `name` stands for it in messages. Throws Failure::kBadInput if it is damaged.
  ZipArchive(std::string bytes, std::string name);
  ZipArchive(const ZipArchive&) = delete;

  const std::string& name() const { return name_; }
  /// The names of its files, in order. Other functions ignore their case.
  std::vector<std::string> parts() const;
  bool has(const std::string& part) const;

  /// It must not outlive the archive. Reading throws for damage, and as check_unpacked_size() does.
  ByteStream open(const std::string& part);
  /// Of a part that must be well-formed.
  void walk(const std::string& part, const XmlWalk& walk);
  /// Writes the archive with new content for some parts. The others are copied without being unpacked.
  void write(const std::map<std::string, std::string>& changed, const ByteSink& sink) const;

 private:
  std::string bytes_;
  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> zip_;
  std::map<std::string, uint64_t> unpacked_;  ///< By part, which may be read more than once.
  uint64_t all_unpacked_ = 0;
};

}  // namespace precedent::importers
