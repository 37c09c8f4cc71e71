#pragma once

#include <cstdint>
#include <limits>

#include <optional>
#include "api/json/schema.h"
#include "api/url.h"
#include "base/json.h"

// The named inputs of a route, from its query string or JSON body. A field is declared once: the server
// converts and checks requests by that declaration, and the OpenAPI document is written from it.

namespace precedent::api {

struct Route;

enum class Type : uint8_t {
  kText,
  kInteger,
  kReal,
  kFlag,
  kTexts,
  kIntegers,
  kObject,
  kArray,
  kTextOrTexts,
  kTextOrInteger,
  kTextsOrObjects
};

constexpr int64_t kUnbounded = std::numeric_limits<int64_t>::max();

/// In a query string a list is a repeated parameter, and kObject and kArray are written as JSON.
struct Field {
  std::string name;
  Type type = Type::kText;
  std::string description;
  bool required = false;
  int64_t least = 0;  ///< The range of numbers.
  int64_t most = kUnbounded;
  std::vector<std::string> choices;  ///< If any, the only texts allowed.
  std::optional<Schema> shape;  ///< Of an object, an array or its items, for clients. The handler checks it.
};
using Fields = std::vector<Field>;

Field required(Field field);
Field integer_field(std::string name, int64_t least, int64_t most, std::string description);
Field choice_field(std::string name, std::vector<std::string> choices, std::string description);
/// An object or an array.
Field shaped_field(std::string name, const Schema& shape, std::string description);
/// `from` and `to`, for Request::pair().
Fields pair_fields();
Field tags_field();
Fields operator+(Fields fields, const Fields& more);

Schema field_schema(const Field& field);
/// Of an object with these fields. Unless it is `open`, it may have no others.
Schema fields_schema(const Fields& fields, bool open);

/// Adds the values of a query string or form to the object `fields`, as the types that the route declares.
/// What does not convert stays text, for check_fields() to refuse.
void add_text_fields(const Route& route, const NamedTexts& values, Json& fields);

/// Throws Failure::kUsage, or kTooLarge for a long list, unless the object `fields` fits the route.
void check_fields(const Route& route, const Json& fields);

}  // namespace precedent::api
