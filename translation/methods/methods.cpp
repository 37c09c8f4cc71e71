#include "translation/methods/method.h"

#include "base/ranges.h"

namespace precedent::translation {

// Declares the function that a method's file defines, and calls it.
#define PRECEDENT_METHOD(function) \
  [] {                             \
    extern Method function();      \
    return function();             \
  }()

const std::vector<Method>& all_methods() {
  static const std::vector<Method> methods = {
      PRECEDENT_METHOD(repair_method),  PRECEDENT_METHOD(examples_method), PRECEDENT_METHOD(units_method),
      PRECEDENT_METHOD(decoder_method), PRECEDENT_METHOD(engine_method),
  };
  return methods;
}

const Method* find_method(std::string_view name) {
  return find_first(all_methods(), [&](const Method& method) { return method.name == name; });
}

}  // namespace precedent::translation
