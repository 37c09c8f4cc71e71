#pragma once

#include <string>
#include <vector>

#include "server/http/head.h"

namespace precedent::server {

/// Keeps foreign web pages from using a visitor's browser to reach the server.
class OriginPolicy {
 public:
  /// `origins` are like https://pootle.example.org. `hosts` are names for this machine besides localhost.
  /// Throws Failure::kUsage for a malformed origin.
  OriginPolicy(const std::vector<std::string>& origins, const std::vector<std::string>& hosts);

  /// Throws a Refusal with status 403. `locked` is whether requests need a key.
  void check(const HttpHead& head, bool locked) const;
  /// Whether pages of this origin may read replies.
  bool lists(std::string_view origin) const;

 private:
  bool is_own_host(std::string_view host) const;

  std::vector<std::string> origins_;
  std::vector<std::string> hosts_;
};

}  // namespace precedent::server
