#include "api/fields.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "api/limits.h"
#include "api/route.h"
#include "base/error.h"
#include "base/ranges.h"
#include "base/strings.h"

namespace precedent::api {
namespace {

const Field* find_field(const Route& route, std::string_view name) {
  return find_first(route.fields, [&](const Field& field) { return field.name == name; });
}

bool is_list(Type type) {
  return type == Type::kTexts || type == Type::kIntegers || type == Type::kTextsOrObjects;
}

// One value, or one item of a list.
Json convert_text(Type type, const std::string& text) {
  if (type == Type::kInteger || type == Type::kIntegers) {
    if (const auto number = parse_integer(text)) return *number;
  } else if (type == Type::kReal) {
    if (const auto number = parse_number<double>(text); number && std::isfinite(*number)) return *number;
  } else if (type == Type::kFlag) {
    if (text.empty() || text == "true" || text == "1") return true;
    if (text == "false" || text == "0") return false;
  } else if (type == Type::kObject || type == Type::kArray) {
    return parse_json(text);
  }
  return text;
}

bool item_fits(const Field& field, const Json& value) {
  const auto in_range = [&] {
    const auto number = value.get<long double>();
    return number >= field.least && number <= field.most;
  };
  switch (field.type) {
    case Type::kText:
    case Type::kTexts:
      return value.is_string() &&
             (field.choices.empty() || contains(field.choices, value.get_ref<const std::string&>()));
    case Type::kInteger:
    case Type::kIntegers:
      return value.is_number() && in_range() && std::trunc(value.get<double>()) == value.get<double>();
    case Type::kReal:
      return value.is_number() && in_range();
    case Type::kFlag:
      return value.is_boolean();
    case Type::kObject:
      return value.is_object();
    case Type::kArray:
      return value.is_array();
    case Type::kTextOrTexts:
      return value.is_string();
    case Type::kTextOrInteger:
      return value.is_string() || value.is_number_integer();
    case Type::kTextsOrObjects:
      return value.is_string() || value.is_object();
  }
  return false;
}

std::string expected_form(const Field& field) {
  const std::string range =
      field.most == kUnbounded ? " of " + std::to_string(field.least) + " or more"
                               : " from " + std::to_string(field.least) + " to " + std::to_string(field.most);
  const std::string choices = join(field.choices, ", ");
  switch (field.type) {
    case Type::kText:
      return choices.empty() ? "a string" : "one of: " + choices;
    case Type::kTexts:
      return choices.empty() ? "an array of strings" : "an array with any of: " + choices;
    case Type::kInteger:
      return "a whole number" + range;
    case Type::kIntegers:
      return "an array of whole numbers" + range;
    case Type::kReal:
      return "a number" + range;
    case Type::kFlag:
      return "true or false";
    case Type::kObject:
      return "an object";
    case Type::kArray:
      return "an array";
    case Type::kTextOrTexts:
      return "a string or an array of strings";
    case Type::kTextOrInteger:
      return "a whole number or a string";
    case Type::kTextsOrObjects:
      return "an array of strings or objects";
  }
  return {};
}

void check_value(const Field& field, const Json& value) {
  if (value.is_array() && value.size() > kMaxBatch) {
    throw Error(Failure::kTooLarge, "'" + field.name + "' has " + std::to_string(value.size()) +
                                        " items, and the limit is " + std::to_string(kMaxBatch));
  }
  const auto fits = [&](const Json& item) { return item_fits(field, item); };
  const bool list = is_list(field.type) || (field.type == Type::kTextOrTexts && value.is_array());
  if (list ? value.is_array() && std::ranges::all_of(value, fits) : fits(value)) return;
  throw Error(Failure::kUsage, "'" + field.name + "' must be " + expected_form(field));
}

Schema batch_of(const Schema& items) {
  Json schema = shape::list(items).json();
  schema["maxItems"] = kMaxBatch;
  return Schema(std::move(schema));
}

Schema number_schema(const Field& field) {
  Json schema = (field.type == Type::kReal ? shape::real() : shape::integer()).json();
  schema["minimum"] = field.least;
  if (field.most != kUnbounded) schema["maximum"] = field.most;
  return Schema(std::move(schema));
}

[[noreturn]] void throw_unknown_field(const Route& route, const std::string& name) {
  const std::vector<std::string> known = mapped(route.fields, &Field::name);
  throw Error(Failure::kUsage, "unknown field '" + name + "'; this request takes " +
                                   (known.empty() ? "none" : join(known, ", ")));
}

}  // namespace

Field required(Field field) {
  field.required = true;
  return field;
}

Field integer_field(std::string name, int64_t least, int64_t most, std::string description) {
  return {std::move(name), Type::kInteger, std::move(description), false, least, most};
}

Field choice_field(std::string name, std::vector<std::string> choices, std::string description) {
  return {.name = std::move(name), .description = std::move(description), .choices = std::move(choices)};
}

Field shaped_field(std::string name, const Schema& shape, std::string description) {
  return {.name = std::move(name),
          .type = shape.json()["type"] == "array" ? Type::kArray : Type::kObject,
          .description = std::move(description),
          .shape = shape};
}

Fields pair_fields() {
  return {{"from", Type::kText, "The source language; may be left out when only one fits"},
          {"to", Type::kText, "The target language; may be left out when only one fits"}};
}

Field tags_field() {
  return {"tags", Type::kFlag, R"(Texts are XML, with <g id="1">...</g> and <x id="2"/>)"};
}

Fields operator+(Fields fields, const Fields& more) {
  append(fields, more);
  return fields;
}

Schema field_schema(const Field& field) {
  Schema text = field.choices.empty() ? shape::text() : shape::choice(field.choices);
  switch (field.type) {
    case Type::kText:
      return text;
    case Type::kTexts:
      return batch_of(text);
    case Type::kTextOrTexts:
      return shape::any_of({text, batch_of(text)});
    case Type::kTextOrInteger:
      return shape::any_of({text, shape::integer()});
    case Type::kTextsOrObjects:
      return batch_of(field.shape.value_or(text));
    case Type::kInteger:
    case Type::kReal:
      return number_schema(field);
    case Type::kIntegers:
      return batch_of(number_schema(field));
    case Type::kFlag:
      return shape::flag();
    case Type::kObject:
      return field.shape.value_or(shape::map({}));
    case Type::kArray:
      break;
  }
  return field.shape.value_or(batch_of({}));
}

Schema fields_schema(const Fields& fields, bool open) {
  Json schema =
      shape::object("", mapped(fields,
                               [](const Field& field) {
                                 return shape::Member{field.name + (field.required ? "" : "?"),
                                                      field_schema(field).described(field.description)};
                               }))
          .json();
  schema.erase("title");
  schema["additionalProperties"] = open;
  return Schema(std::move(schema));
}

void add_text_fields(const Route& route, const NamedTexts& values, Json& fields) {
  for (const auto& [name, text] : values) {
    const Field* field = find_field(route, name);
    if (!field) {
      if (route.dialect || route.right == Right::kNone) continue;
      throw_unknown_field(route, name);
    }
    Json& value = fields[name];
    if (!is_list(field->type)) {
      value = convert_text(field->type, text);
    } else if (value.is_null() || value.is_array()) {
      value.push_back(convert_text(field->type, text));
    }
  }
}

void check_fields(const Route& route, const Json& fields) {
  for (const auto& [name, value] : fields.get_ref<const Json::object_t&>()) {
    const Field* field = find_field(route, name);
    if (!field && !route.dialect) throw_unknown_field(route, name);
    if (field && !value.is_null()) check_value(*field, value);
  }
  for (const Field& field : route.fields) {
    if (field.required && (!fields.contains(field.name) || fields[field.name].is_null())) {
      throw Error(Failure::kUsage, "'" + field.name + "' is missing; it must be " + expected_form(field));
    }
  }
}

}  // namespace precedent::api
