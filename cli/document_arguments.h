#pragma once

#include "cli/command.h"
#include "importers/source.h"

// How a document is read, for analyze, pretranslate, check and align-documents.

namespace precedent::cli {

/// --input-format, --encoding and --srx.
class DocumentArguments {
 public:
  void declare(Arguments& arguments) {
    arguments.choice("--input-format", format_, importers::document_formats(),
                     "Told from the content and the name by default");
    arguments.text("--encoding", encoding_,
                   "The files' encoding, where it cannot be told from their content");
    arguments.text("--srx", srx_, "An SRX file, whose rules cut prose into sentences");
  }

  importers::ReadOptions options(const std::string& from, const std::string& to) const {
    importers::ReadOptions options{.from = from, .to = to, .encoding = encoding_};
    if (!format_.empty()) options.format = importers::parse_format(format_);
    if (srx_) options.srx = importers::Source{*srx_};
    return options;
  }

 private:
  std::string format_;
  std::string encoding_;
  std::optional<std::string> srx_;
};

}  // namespace precedent::cli
