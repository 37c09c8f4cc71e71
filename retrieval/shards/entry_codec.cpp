#include "retrieval/shards/entry_codec.h"

#include <type_traits>

#include "base/varint.h"

namespace precedent::retrieval {
namespace {

using text::Entry;
using text::InlineTag;
using text::Metadata;
using text::Property;
using text::Variant;

/// Passes the fields of a structure to `codec`, in their stored order. Those that are mostly empty go in
/// groups of up to seven.
template <typename Codec, typename Value>
void each_field(Codec& codec, Value& value) {
  using Type = std::remove_const_t<Value>;
  const auto pass = [&](auto&... fields) { (codec(fields), ...); };
  if constexpr (std::is_same_v<Type, Property>) {
    pass(value.name, value.value);
  } else if constexpr (std::is_same_v<Type, InlineTag>) {
    pass(value.kind, value.offset, value.id, value.native, value.attributes);
  } else if constexpr (std::is_same_v<Type, Metadata>) {
    codec.sparse(value.created_at, value.changed_at, value.created_by, value.changed_by, value.notes,
                 value.properties, value.attributes);
  } else if constexpr (std::is_same_v<Type, Variant>) {
    pass(value.language, value.segment.text, value.segment.tags, value.metadata);
  } else {
    pass(value.variants, value.metadata);
    codec.sparse(value.version, value.context.key, value.context.previous, value.context.next);
  }
}

template <typename T>
constexpr bool kIsNumber = std::is_integral_v<T> || std::is_enum_v<T>;
template <typename T>
constexpr bool kIsList = requires(T list) {
  list.size();
};

/// Numbers take seven bits a byte; texts and lists follow their size.
struct FieldEncoder {
  std::string& out;

  /// A bit for each field that is not empty, and then those fields.
  template <typename... Field>
  void sparse(const Field&... fields) {
    unsigned present = 0;
    ((present = present * 2 + (fields != Field{})), ...);
    (*this)(present);
    ((fields != Field{} ? (*this)(fields) : void()), ...);
  }

  template <typename T>
  void operator()(const T& value) {
    if constexpr (kIsNumber<T>) {
      append_varint(out, static_cast<uint64_t>(value));
    } else if constexpr (std::is_same_v<T, std::string>) {
      (*this)(value.size());
      out += value;
    } else if constexpr (kIsList<T>) {
      (*this)(value.size());
      for (const auto& element : value) (*this)(element);
    } else {
      each_field(*this, value);
    }
  }
};

struct FieldDecoder {
  const char* next;

  uint64_t number() {
    uint64_t value = 0;
    for (int shift = 0;; shift += 7) {
      const auto byte = static_cast<unsigned char>(*next++);
      value |= uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) return value;
    }
  }

  template <typename... Field>
  void sparse(Field&... fields) {
    const uint64_t present = number();
    uint64_t bit = uint64_t{1} << sizeof...(Field);
    const auto take = [&]<typename T>(T& field) {
      if ((present & (bit >>= 1)) != 0) return (*this)(field);
      if constexpr (kIsNumber<T>) {
        field = 0;
      } else {
        field.clear();
      }
    };
    (take(fields), ...);
  }

  template <typename T>
  void operator()(T& value) {
    if constexpr (kIsNumber<T>) {
      value = static_cast<T>(number());
    } else if constexpr (std::is_same_v<T, std::string>) {
      const size_t size = number();
      value.clear();
      if (size > 0) value.append(next, size);
      next += size;
    } else if constexpr (kIsList<T>) {
      value.resize(number());
      for (auto& element : value) (*this)(element);
    } else {
      each_field(*this, value);
    }
  }
};

}  // namespace

void encode_entry(const Entry& entry, std::string& out) { FieldEncoder{out}(entry); }

void decode_entry(std::string_view bytes, Entry& entry) { FieldDecoder{bytes.data()}(entry); }

}  // namespace precedent::retrieval
