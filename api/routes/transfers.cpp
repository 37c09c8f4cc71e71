#include "api/routes/transfers.h"

#include <fmt/core.h>
#include <openssl/evp.h>

#include <nlohmann/json.hpp>

#include "api/url.h"
#include "importers/text/byte_stream.h"

namespace precedent::api {
namespace {

constexpr size_t kLongestReportHeader = 3000;  // Proxies commonly allow 4 KiB for all of a reply's headers.

// In ASCII, and without the last warnings if they make it too long.
std::string report_header(Json report) {
  while (true) {
    std::string text = report.dump(-1, ' ', true, Json::error_handler_t::replace);
    Json& warnings = report["warnings"];
    if (text.size() <= kLongestReportHeader || warnings.empty()) return text;
    warnings.erase(warnings.size() - 1);
  }
}

std::string decode_base64(std::string_view text, const std::string& name) {
  std::string bytes(text.size() / 4 * 3, '\0');
  const int size = text.size() % 4 != 0 ? -1
                                        : EVP_DecodeBlock(reinterpret_cast<unsigned char*>(bytes.data()),
                                                          reinterpret_cast<const unsigned char*>(text.data()),
                                                          static_cast<int>(text.size()));
  if (size != std::ssize(bytes)) throw Error(Failure::kBadInput, "the content of " + name + " is not base64");
  bytes.resize(bytes.size() - (text.ends_with("==") ? 2 : text.ends_with('=') ? 1 : 0));
  return bytes;
}

}  // namespace

Fields upload_fields() {
  return {{"filename", Type::kText, "Stands for the file in messages and reports"},
          {"encoding", Type::kText, "Where it cannot be told from the content"}};
}

importers::Source uploaded_source(const Request& request) {
  const std::string name = request.text("filename");
  return {request.upload()->path, name.empty() ? "upload" : name};
}

Response download(std::shared_ptr<SpooledFile> file, std::string_view name, importers::Format format,
                  const Json& report) {
  return {.content_type = std::string(importers::media_type(format)),
          .headers = {{"Content-Disposition", "attachment; filename*=UTF-8''" + percent_encode(name)},
                      {"Precedent-Report", report_header(report)}},
          .file = std::move(file)};
}

Bundle::Bundle(const Request& request, size_t fewest, size_t most)
    : json_(std::make_unique<Json>(parse_json(importers::ByteStream(uploaded_source(request)).rest()))) {
  if (!json_->is_object() || !(*json_)["files"].is_array())
    throw Error(Failure::kBadInput, R"(the body must be {"files":[{"name":..., "content":BASE64}]})");
  Json& files = (*json_)["files"];
  if (files.size() < fewest || files.size() > most) {
    throw Error(Failure::kUsage, fmt::format("'files' has {}, and must have {}", files.size(),
                                             fewest == most ? std::to_string(most)
                                                            : fmt::format("from {} to {}", fewest, most)));
  }
  for (Json& file : files) {
    if (!file.is_object() || !file["name"].is_string() || !file["content"].is_string())
      throw Error(Failure::kBadInput,
                  fmt::format("file {} must have a 'name' and a 'content'", files_.size() + 1));
    const std::string name = file["name"];
    files_.push_back({folder_.path() / std::to_string(files_.size()), name.empty() ? "upload" : name});
    write_file(files_.back().path, decode_base64(file["content"].get_ref<const std::string&>(), name));
    file.erase("content");
  }
}

Bundle::~Bundle() = default;

}  // namespace precedent::api
