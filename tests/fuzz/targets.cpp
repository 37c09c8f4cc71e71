#include "tests/fuzz/targets.h"

#include <fcntl.h>
#include <unistd.h>

#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "api/refusal.h"
#include "api/routes/routes.h"
#include "base/files.h"
#include "base/json.h"
#include "base/strings.h"
#include "checks/negation.h"
#include "checks/values.h"
#include "decoder/lm/arpa.h"
#include "importers/document_file.h"
#include "importers/reader.h"
#include "importers/writer.h"
#include "language/conllu.h"
#include "lookup/adaptation.h"
#include "server/http/body_reader.h"
#include "server/rpc/rpc_call.h"
#include "similarity/tm.h"
#include "text/characters.h"
#include "text/language_tag.h"
#include "text/markup/html.h"
#include "text/placeables.h"

namespace precedent::test {
namespace {

void require(bool holds, const char* invariant) {
  if (!holds) throw std::logic_error(invariant);
}

bool is_utf8(std::string_view text) { return find_invalid_utf8(text) == std::string_view::npos; }

void check_segment(const text::Segment& segment) {
  require(is_utf8(segment.text), "text is UTF-8");
  uint32_t previous = 0;
  for (const text::InlineTag& tag : segment.tags) {
    require(previous <= tag.offset && tag.offset <= segment.text.size(),
            "tags are in order, inside the text");
    previous = tag.offset;
  }
}

std::vector<text::Entry> entries_of(std::string_view content) {
  static const TemporaryFolder folder;
  const auto path = folder.path() / "input";
  require(::write(Descriptor(path, O_WRONLY | O_CREAT | O_TRUNC).get(), content.data(), content.size()) >= 0,
          "written");
  std::vector<text::Entry> entries;
  importers::Reader({path}, {.from = "en", .to = "zh"}).read([&](text::Entry&& entry) {
    entries.push_back(entry);
  });
  return entries;
}

void fuzz_file(std::string_view input) {
  const auto entries = entries_of(input);
  for (const text::Entry& entry : entries) {
    for (const text::Variant& variant : entry.variants) check_segment(variant.segment);
  }
  std::string tmx;
  importers::write_entries([&](const auto& visit) { std::for_each(entries.begin(), entries.end(), visit); },
                           {}, [&](std::string_view bytes) { tmx += bytes; });
  try {
    entries_of(tmx);
  } catch (const Error& error) {
    throw std::logic_error(std::string("an export does not import: ") + error.what());
  }
}

/// The first line is the file's name. What is written with every segment filled must open again.
void fuzz_document(std::string_view input) {
  static const TemporaryFolder folder;
  const size_t name_end = std::min(input.find('\n'), input.size());
  const importers::Source source{folder.path() / "input", "a" + std::string(input.substr(0, name_end))};
  const auto open = [&](std::string_view content) {
    require(::write(Descriptor(source.path, O_WRONLY | O_CREAT | O_TRUNC).get(), content.data(),
                    content.size()) >= 0,
            "the input is written");
    return importers::DocumentFile::open(source, {.from = "en"});
  };
  const auto file = open(input.substr(std::min(name_end + 1, input.size())));
  for (size_t i = 0; i < file->segments().size(); ++i) {
    const importers::DocumentSegment& segment = file->segments()[i];
    check_segment(segment.source);
    if (!segment.locked) file->fill(i, {.target = segment.source, .method = "match"});
  }
  std::string written;
  file->write("de", [&](std::string_view bytes) { written += bytes; });
  // A code page is guessed from the text, so the guess may differ once that is translated.
  if (find_invalid_utf8(input) != std::string_view::npos) return;
  try {
    open(written);
  } catch (const Error& error) {
    throw std::logic_error(std::string("a translated document does not open: ") + error.what());
  }
}

void fuzz_conllu(std::string_view input) {
  for (const language::Sentence& sentence : language::read_conllu(input)) language::write_conllu(sentence);
}

void fuzz_markup(std::string_view input) {
  const text::Segment segment = text::read_segment(input, true);
  check_segment(segment);
  require(text::from_markup(text::to_markup(segment)) == segment, "markup round-trips");
}

void fuzz_text(std::string_view input) {
  parse_timestamp(input);
  if (const auto tag = text::try_canonical_language(input)) text::script_of(*tag);
  const text::Segment segment = text::read_segment(input, false);
  for (const auto& placeable : text::find_placeables(input))
    require(is_utf8(placeable.span.of(input)), "whole characters");
  const similarity::TmProfile profile(segment, similarity::TmLanguage("en"));
  require(profile.score(profile).value == 100, "a text matches itself");
}

/// The first line has the two languages, and the others a source, its target and a query.
void fuzz_values(std::string_view input) {
  const std::string valid = text::read_segment(input, false).text;
  const std::vector<std::string_view> lines = split(valid, '\n');
  if (lines.size() < 4 || lines[0].size() != 4 || !std::ranges::all_of(lines[0], text::is_ascii_lower))
    return;
  const text::LocalePair locales{text::Locale::of(lines[0].substr(0, 2)),
                                 text::Locale::of(lines[0].substr(2))};
  const auto segment = [&](size_t line) { return text::Segment{std::string(lines[line])}; };
  check_segment(lookup::adapt(segment(3), segment(1), segment(2), locales).target);
  checks::value_warnings({lines[1], locales.from}, {lines[2], locales.to});
  checks::NegationCheck(locales.from.tag, locales.to.tag).find(lines[1], lines[2]);
  for (const text::Value& value : text::read_values(lines[3], locales.from))
    require(is_utf8(text::write_value(value, locales.from, locales.to).text), "a value is written in UTF-8");
}

void fuzz_http(std::string_view input) {
  const size_t blank = input.find("\r\n\r\n");
  if (blank == std::string_view::npos) return;
  const server::HttpHead head = server::parse_head(input.substr(0, blank + 4));
  api::percent_decode(head.path, false);
  api::parse_form(head.query);
  const std::string_view body = input.substr(blank + 4);
  require(server::BodyReader(head, 1 << 20).read(body, [](std::string_view) {}) <= body.size(),
          "reads no more than it has");
}

void fuzz_html(std::string_view input) {
  const text::Segment segment = text::read_html(text::read_segment(input, false).text);
  check_segment(segment);
  text::write_html(segment, segment);
}

void fuzz_arpa(std::string_view input) {
  std::istringstream in{std::string(input)};
  std::ostringstream out;
  decoder::write_arpa(decoder::read_arpa(in, "input"), out);
}

void fuzz_rpc(std::string_view input) {
  static const api::Router router = [] {
    api::Routes routes;
    api::add_entry_routes(routes);
    api::add_search_routes(routes);
    api::Router made;
    made.add(std::move(routes));
    return made;
  }();
  server::parse_rpc_line(router, input);
}

void fuzz_json(std::string_view input) { dump_json(parse_json(input)); }

}  // namespace

void run_fuzz_target(std::string_view target, std::string_view input) {
  static const std::map<std::string_view, void (*)(std::string_view)> targets = {
      {"file", fuzz_file}, {"document", fuzz_document}, {"conllu", fuzz_conllu}, {"markup", fuzz_markup},
      {"text", fuzz_text}, {"http", fuzz_http},         {"html", fuzz_html},     {"arpa", fuzz_arpa},
      {"json", fuzz_json}, {"rpc", fuzz_rpc},           {"values", fuzz_values}};
  try {
    targets.at(target)(input);
  } catch (const Error& error) {
    require(error.failure() != Failure::kInternal, error.what());
  } catch (const api::Refusal&) {
  }
}

}  // namespace precedent::test
