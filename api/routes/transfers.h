#pragma once

#include "api/route.h"
#include "base/files.h"
#include "importers/source.h"

// Files that come with a request, and files that go back.

namespace precedent::api {

/// `filename` and `encoding`.
Fields upload_fields();
/// Valid while the request's upload is held.
importers::Source uploaded_source(const Request& request);
/// `name` may be users' text. The report goes into the header Precedent-Report.
Response download(std::shared_ptr<SpooledFile> file, std::string_view name, importers::Format format,
                  const Json& report);

/// An upload that holds several files, or one and more about it: {"files":[{"name":..., "content":BASE64}]}.
class Bundle {
 public:
  /// Throws Failure::kBadInput, or kUsage unless it has from `fewest` to `most` files.
  Bundle(const Request& request, size_t fewest, size_t most);
  ~Bundle();

  /// Valid while this lives.
  const std::vector<importers::Source>& files() const { return files_; }
  /// Without the files' contents.
  const Json& json() const { return *json_; }

 private:
  TemporaryFolder folder_;
  std::unique_ptr<Json> json_;
  std::vector<importers::Source> files_;
};

}  // namespace precedent::api
