#pragma once

#include "api/json/schema.h"
#include "documents/document_alignment.h"

// A document's segments, and the alignment of two. A segment's text is markup, and a group's is plain.

namespace precedent::api {

Json describe_document(std::string_view name, const importers::DocumentFile& file,
                       const std::vector<std::string>& warnings);
Json describe_aligned_group(const documents::DocumentAlignment& both, const documents::AlignedGroup& group);
Json describe_document_alignment(const documents::DocumentAlignment& both);

Schema document_schema();
Schema document_alignment_schema();

}  // namespace precedent::api
