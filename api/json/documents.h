#pragma once

#include "api/json/schema.h"
#include "importers/document_file.h"

// A document's segments, as the workbench's editor gets them. Texts are markup.

namespace precedent::api {

Json describe_segments(const std::vector<importers::DocumentSegment>& segments);
Json describe_document(std::string_view name, const importers::DocumentFile& file,
                       const std::vector<std::string>& warnings);

Schema document_segment_schema();
Schema document_schema();

}  // namespace precedent::api
