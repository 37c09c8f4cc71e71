#include <fmt/core.h>

#include <array>
#include <map>

#include "base/ranges.h"
#include "base/strings.h"
#include "importers/trados/database.h"
#include "importers/trados/stored_segment.h"
#include "importers/trados/trados.h"

namespace precedent::importers {
namespace {

/// By their numbers in the file.
constexpr auto kFieldTypes =
    std::to_array<std::string_view>({"Unknown", "SingleString", "MultipleString", "DateTime",
                                     "SinglePicklist", "MultiplePicklist", "Integer"});
constexpr auto kConfirmationLevels =
    std::to_array<std::string_view>({"Unspecified", "Draft", "Translated", "RejectedTranslation",
                                     "ApprovedTranslation", "RejectedSignOff", "ApprovedSignOff"});

class SdltmReader {
 public:
  SdltmReader(std::string bytes, EntryCollector& collector)
      : collector_(collector), database_(std::move(bytes), collector.file()) {}

  void read() {
    if (!database_.has_table("translation_units") || !database_.has_table("translation_memories")) {
      throw UnsupportedFile(collector_.file() +
                            ": this format is not supported: it is an SQLite database, but no Trados memory");
    }
    database_.scan("translation_memories", "source_language, target_language", [&](const Row& row) {
      from_ = row[0];
      to_ = row[1];
    });
    read_fields();
    read_contexts();
    database_.scan("translation_units", kUnitColumns,
                   [&](const Row& row) { collector_.unit({}, [&] { read_unit(row); }); });
    if (mended_ > 0)
      collector_.warn(
          fmt::format("removed control characters, which XML does not allow, from {} units", mended_));
    if (database_.has_log())
      collector_.warn(
          "changes that are still in the memory's -wal file are not read; close it in Trados first");
  }

 private:
  using Row = UntrustedDatabase::Row;

  /// What other tables say of a unit.
  struct Details {
    text::Properties fields;
    text::Context context;
  };

  static constexpr std::string_view kUnitColumns =
      "id, source_segment, target_segment, creation_date, creation_user, change_date, change_user, "
      "last_used_date, usage_counter, flags";
  enum Column : uint8_t {
    kId,
    kSourceXml,
    kTargetXml,
    kCreatedAt,
    kCreatedBy,
    kChangedAt,
    kChangedBy,
    kUsedAt,
    kUseCount,
    kFlags
  };

  static int64_t number(std::string_view value) { return parse_integer(value).value_or(0); }
  /// Trados writes the year 1 for a date that it lacks.
  static Timestamp time_of(std::string_view value) {
    return std::max<Timestamp>(parse_timestamp(value).value_or(0), 0);
  }

  Details& details_of(std::string_view unit) {
    const auto [found, is_new] = details_.try_emplace(number(unit));
    if (is_new) database_.spend(sizeof(Details));
    return found->second;
  }

  void add_field(std::string_view unit, const std::string& name, std::string_view value) {
    database_.spend(sizeof(text::Property) + name.size() + value.size());
    details_of(unit).fields.push_back({name, std::string(value)});
  }

  void read_fields() {
    std::map<int64_t, std::string> names;
    database_.scan("attributes", "id, name, type", [&](const Row& row) {
      const auto type = static_cast<size_t>(number(row[2]));
      names[number(row[0])] =
          fmt::format("x-{}:{}", row[1], kFieldTypes[type < kFieldTypes.size() ? type : 0]);
    });
    for (const std::string kind : {"string", "numeric", "date"}) {
      database_.scan(kind + "_attributes", "translation_unit_id, attribute_id, value", [&](const Row& row) {
        const Timestamp time = kind == "date" ? time_of(row[2]) : 0;
        if (const std::string* const name = find_value(names, number(row[1])))
          add_field(row[0], *name, time == 0 ? row[2] : format_basic_timestamp(time));
      });
    }
    std::map<int64_t, std::pair<const std::string*, std::string>> choices;
    database_.scan("picklist_values", "id, attribute_id, value", [&](const Row& row) {
      if (const std::string* const name = find_value(names, number(row[1])))
        choices[number(row[0])] = {name, std::string(row[2])};
    });
    database_.scan("picklist_attributes", "translation_unit_id, picklist_value_id", [&](const Row& row) {
      if (const auto* const choice = find_value(choices, number(row[1])))
        add_field(row[0], *choice->first, choice->second);
    });
  }

  /// A context holds only the hash of the previous source. Each unit has the hash of its own source, so the
  /// text is known if it is in the memory too. A unit keeps the first of its contexts that is known.
  void read_contexts() {
    database_.scan("translation_unit_idcontexts", "translation_unit_id, idcontext", [&](const Row& row) {
      if (std::string& key = details_of(row[0]).context.key; key.empty()) key = row[1];
    });
    const auto scan_contexts = [&](const std::function<void(const Row&)>& visit) {
      database_.scan("translation_unit_contexts", "translation_unit_id, left_source_context", visit);
    };
    std::map<int64_t, std::string> sources;
    scan_contexts([&](const Row& row) { sources.try_emplace(number(row[1])); });
    sources.erase(0);  // The start of a document.
    if (sources.empty()) return;
    database_.scan("translation_units", "source_hash, source_segment", [&](const Row& row) {
      std::string* const source = find_value(sources, number(row[0]));
      if (source != nullptr && source->empty()) *source = text_as_context(row[1]);
    });
    scan_contexts([&](const Row& row) {
      const std::string* const source = find_value(sources, number(row[1]));
      if (source == nullptr || !details_of(row[0]).context.previous.empty()) return;
      database_.spend(source->size());
      details_of(row[0]).context.previous = *source;
    });
  }

  /// Empty for a faulty source, which is reported with its own unit.
  static std::string text_as_context(std::string_view xml) {
    try {
      std::string source = read_stored_segment(xml).segment.text;
      return source.size() <= text::kMaxSegmentBytes ? source : "";
    } catch (const Error&) {
      return {};
    }
  }

  static text::Metadata metadata_of(const Row& row) {
    text::Metadata metadata{time_of(row[kCreatedAt]), time_of(row[kChangedAt]), std::string(row[kCreatedBy]),
                            std::string(row[kChangedBy])};
    text::validate_text(metadata.created_by, "its author");
    text::validate_text(metadata.changed_by, "its author");
    if (const Timestamp used = time_of(row[kUsedAt]); used != 0)
      metadata.attributes.push_back({"lastusagedate", format_basic_timestamp(used)});
    if (number(row[kUseCount]) > 0)
      metadata.attributes.push_back({"usagecount", std::string(row[kUseCount])});
    const size_t level = (static_cast<uint64_t>(number(row[kFlags])) >> 16) & 0xFF;
    if (level > 0 && level < kConfirmationLevels.size())
      metadata.properties.push_back({"x-ConfirmationLevel", std::string(kConfirmationLevels[level])});
    return metadata;
  }

  void read_unit(const Row& row) {
    StoredSegment source = read_stored_segment(row[kSourceXml]);
    StoredSegment target = read_stored_segment(row[kTargetXml], &source.segment);
    mended_ += source.mended || target.mended;
    text::Entry entry{.metadata = metadata_of(row)};
    entry.variants.push_back({language_of(source, from_), std::move(source.segment)});
    entry.variants.push_back({language_of(target, to_), std::move(target.segment)});
    if (auto details = details_.extract(number(row[kId]))) {
      append(entry.metadata.properties, details.mapped().fields);
      entry.context = std::move(details.mapped().context);
    }
    if (is_draft(entry) && !collector_.options().fuzzy) return collector_.skip("draft");
    collector_.add(std::move(entry));
  }

  const std::string& language_of(const StoredSegment& stored, const std::string& of_memory) {
    if (!stored.language.empty()) return collector_.language(stored.language);
    text::validate_text(of_memory, "the memory's language");
    return collector_.language(of_memory);
  }

  EntryCollector& collector_;
  UntrustedDatabase database_;
  std::string from_;
  std::string to_;
  std::map<int64_t, Details> details_;  ///< By unit.
  int64_t mended_ = 0;
};

}  // namespace

void read_sdltm(std::string database, EntryCollector& collector) {
  SdltmReader(std::move(database), collector).read();
}

}  // namespace precedent::importers
