#include "api/json/lookup.h"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "api/json/entries.h"
#include "api/json/queries.h"
#include "api/json/spans.h"
#include "text/code_points.h"

// A look-up is written straight into a string: building a document would take longer than the search does.

namespace precedent::api {
namespace {

class LookupWriter {
 public:
  LookupWriter(const lookup::LookupResult& result, bool tags) : result_(result), tags_(tags) {}

  std::string write() && {
    out_.reserve(128 + (result_.query.text.size() * 3 + 256) * (result_.matches.size() + 1));
    segment(R"({"query":)", result_.query);
    list(R"(,"matches":)", result_.matches, [&](const lookup::ExplainedMatch& one) { match(one); });
    list(R"(,"terms":)", result_.terms,
         [&](const memory::TermHit& term) { out_ += dump_json(describe_term(result_.query.text, term)); });
    out_ += '}';
    return std::move(out_);
  }

 private:
  // Each of these writes `before` and then a value.

  void text(std::string_view before, std::string_view value) { append_json_string(out_ += before, value); }

  void text_if_any(std::string_view before, std::string_view value) {
    if (!value.empty()) text(before, value);
  }

  void number(std::string_view before, int64_t value) {
    const fmt::format_int digits(value);
    out_.append(before).append(digits.data(), digits.size());
  }

  void segment(std::string_view before, const text::Segment& value) {
    tags_ ? text(before, text::to_markup(value)) : text(before, value.text);
  }

  void span(std::string_view before, std::string_view of, text::Span bytes) {
    const text::Span code_points = text::to_code_points(of, bytes);
    out_ += before;
    number("[", code_points.begin);
    number(",", code_points.end);
    out_ += ']';
  }

  template <typename Item, typename Write>
  void list(std::string_view before, const std::vector<Item>& items, const Write& write_item) {
    out_.append(before) += '[';
    for (const Item& item : items) {
      if (&item != items.data()) out_ += ',';
      write_item(item);
    }
    out_ += ']';
  }

  void match(const lookup::ExplainedMatch& match) {
    number(R"({"id":)", match.id);
    number(R"(,"score":)", match.score);
    segment(R"(,"source":)", match.source);
    segment(R"(,"target":)", match.target);
    list(R"(,"penalties":)", match.penalties, [&](const similarity::Penalty& penalty) {
      text(R"({"reason":)", similarity::reason_name(penalty.reason));
      number(R"(,"points":)", penalty.points);
      out_ += '}';
    });
    text(R"(,"memory":)", match.memory);
    segment(R"(,"adapted":)", match.adapted);
    list(R"(,"differences":)", match.differences, [&](const similarity::Difference& difference) {
      span(R"({"query":)", result_.query.text, difference.query);
      span(R"(,"source":)", match.source.text, difference.source);
      out_ += '}';
    });
    list(R"(,"affected":)", match.affected, [&](text::Span bytes) { span("", match.target.text, bytes); });
    if (match.structure) structure(match, *match.structure);
    provenance(match);
    out_ += '}';
  }

  void structure(const lookup::ExplainedMatch& match, const lookup::StructureMapping& found) {
    number(R"(,"structural":)", found.structural);
    out_.append(R"(,"semantic":)").append(dump_json(rounded(found.semantic, 3)));
    list(R"(,"mapping":)", found.mapping, [&](int word) { number("", word); });
    out_.append(R"(,"query_words":)")
        .append(dump_json(SpanWriter(result_.query.text).list(found.query_words)));
    out_.append(R"(,"source_words":)")
        .append(dump_json(SpanWriter(match.source.text).list(found.source_words)));
  }

  void provenance(const lookup::ExplainedMatch& match) {
    const text::Metadata& metadata = match.metadata;
    if (const Timestamp changed = metadata.last_changed_at())
      text(R"(,"changed_at":)", format_timestamp(changed));
    text_if_any(R"(,"author":)", metadata.last_author());
    text_if_any(R"(,"key":)", match.context.key);
    if (!metadata.notes.empty())
      list(R"(,"notes":)", metadata.notes, [&](const std::string& note) { text("", note); });
    if (!metadata.properties.empty()) properties(R"(,"properties":)", metadata.properties);
  }

  /// An object, in which several values under one name become an array.
  void properties(std::string_view before, const text::Properties& all) {
    std::map<std::string_view, std::vector<std::string_view>> by_name;
    for (const text::Property& property : all) by_name[property.name].emplace_back(property.value);
    out_ += before;
    for (const auto& named : by_name) {
      text(named.first == by_name.begin()->first ? "{" : ",", named.first);
      if (named.second.size() == 1) {
        text(":", named.second[0]);
      } else {
        list(":", named.second, [&](std::string_view value) { text("", value); });
      }
    }
    out_ += '}';
  }

  const lookup::LookupResult& result_;
  bool tags_;
  std::string out_;
};

}  // namespace

std::string lookup_json(const lookup::LookupResult& result, bool tags) {
  return LookupWriter(result, tags).write();
}

Json describe_term(std::string_view text, const memory::TermHit& term) {
  const text::Span span = text::to_code_points(text, term.span);
  return {{"id", term.id},
          {"memory", term.memory},
          {"span", {span.begin, span.end}},
          {"source", term.source},
          {"target", term.targets.front()},
          {"targets", term.targets},
          {"forbidden", term.forbidden},
          {"dictionary", term.dictionary},
          {"proposed", term.proposed}};
}

Json describe_concordance(const memory::Pair& pair, const lookup::ConcordanceRequest& request,
                          const lookup::ConcordancePage& page, bool tags) {
  Json hits = Json::array();
  for (const lookup::ConcordanceHit& hit : page.hits) {
    const text::Segment& source = hit.entry.variant(pair.from)->segment;
    const text::Segment& target = hit.entry.variant(pair.to)->segment;
    hits.push_back({{"id", hit.entry.id},
                    {"version", hit.entry.version},
                    {"source", text::write_segment(source, tags)},
                    {"target", text::write_segment(target, tags)},
                    {"source_spans", SpanWriter(source.text).list(hit.source_spans)},
                    {"target_spans", SpanWriter(target.text).list(hit.target_spans)}});
  }
  return {{"query", request.text},
          {"hits", std::move(hits)},
          {"next", page.next == 0 ? Json() : Json(page.next)}};
}

Schema lookup_schema() {
  const Schema spans = shape::list(span_schema());
  const Schema penalty = shape::object("Penalty", {{"reason", shape::text()}, {"points", shape::integer()}});
  const Schema difference =
      shape::object("Difference", {{"query", span_schema()}, {"source", span_schema()}});
  const Schema match = shape::object(
      "Match", {{"id", shape::integer()},
                {"score", shape::integer("100 is the same text, and 101 the same context too")},
                {"source", shape::text()},
                {"target", shape::text()},
                {"penalties", shape::list(penalty)},
                {"memory", shape::text()},
                {"adapted", shape::text("The target with the query's numbers, placeholders and tags")},
                {"differences", shape::list(difference)},
                {"affected", spans.described("What in the target translates the differences")},
                {"structural?", shape::integer()},
                {"semantic?", shape::real()},
                {"mapping?", shape::list(shape::integer())},
                {"query_words?", spans},
                {"source_words?", spans},
                {"changed_at?", shape::time()},
                {"author?", shape::text()},
                {"key?", shape::text()},
                {"notes?", shape::list(shape::text())},
                {"properties?", properties_schema()}});
  return shape::object("Lookup", {query_id_member(),
                                  {"query", shape::text()},
                                  {"matches", shape::list(match)},
                                  {"terms", shape::list(term_hit_schema())}});
}

Schema term_hit_schema() {
  return shape::object(
      "TermHit", {{"id", shape::integer()},
                  {"memory", shape::text()},
                  {"span", span_schema()},
                  {"source", shape::text()},
                  {"target", shape::text("The best translation")},
                  {"targets", shape::list(shape::text())},
                  {"forbidden", shape::list(shape::text()).described("Translations that must not be used")},
                  {"dictionary", shape::flag("A general word, which need not be used")},
                  {"proposed", shape::flag()}});
}

Schema concordance_schema() {
  const Schema hit = shape::object("ConcordanceHit", {{"id", shape::integer()},
                                                      {"version", shape::integer()},
                                                      {"source", shape::text()},
                                                      {"target", shape::text()},
                                                      {"source_spans", shape::list(span_schema())},
                                                      {"target_spans", shape::list(span_schema())}});
  return shape::object("Concordance", {{"query", shape::text()},
                                       {"hits", shape::list(hit)},
                                       {"next", next_page_schema()},
                                       {"total?", shape::integer("With count")}});
}

}  // namespace precedent::api
