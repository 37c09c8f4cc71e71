#include "engine/http_calls.h"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/error.h"
#include "base/resources.h"

namespace precedent::engine {
namespace {

template <typename T>
T* made_by_curl(T* made) {
  if (made == nullptr) throw Error(Failure::kInternal, "libcurl cannot start");
  return made;
}

size_t keep_reply_bytes(char* bytes, size_t /*one*/, size_t count, void* kept) {
  std::string& body = *static_cast<std::string*>(kept);
  if (body.size() + count > kLongestHttpReply) return 0;
  body.append(bytes, count);
  return count;
}

void describe_failure(CURLcode code, std::chrono::milliseconds timeout, HttpReply& reply) {
  reply.may_pass = true;
  switch (code) {
    case CURLE_OPERATION_TIMEDOUT:
      reply.failure =
          fmt::format("it did not answer within {:g} s", static_cast<double>(timeout.count()) / 1000);
      return;
    case CURLE_COULDNT_CONNECT:
      reply.failure = "it cannot be reached";
      return;
    case CURLE_WRITE_ERROR:
      reply.may_pass = false;
      reply.failure = fmt::format("its reply is over {} MiB", kLongestHttpReply >> 20);
      return;
    case CURLE_PEER_FAILED_VERIFICATION:
    case CURLE_SSL_CACERT_BADFILE:
      reply.may_pass = false;
      reply.failure = "its certificate cannot be verified";
      return;
    default:
      reply.failure = fmt::format("the call failed ({})", curl_easy_strerror(code));
  }
}

bool is_this_machine(std::string_view host) {
  return host == "localhost" || host == "[::1]" ||
         (host.starts_with("127.") && host.find_first_not_of("0123456789.") == std::string_view::npos);
}

}  // namespace

std::string host_of(const std::string& url) {
  const std::unique_ptr<CURLU, void (*)(CURLU*)> parts(made_by_curl(curl_url()), curl_url_cleanup);
  char* host = nullptr;
  if (!(url.starts_with("http://") || url.starts_with("https://")) ||
      curl_url_set(parts.get(), CURLUPART_URL, url.c_str(), 0) != CURLUE_OK ||
      curl_url_get(parts.get(), CURLUPART_HOST, &host, 0) != CURLUE_OK)
    return {};
  const std::unique_ptr<char, void (*)(void*)> owned(host, curl_free);
  return host;
}

struct HttpCalls::State {
  struct Transfer {
    std::unique_ptr<CURL, void (*)(CURL*)> handle{made_by_curl(curl_easy_init()), curl_easy_cleanup};
    std::unique_ptr<curl_slist, void (*)(curl_slist*)> headers{nullptr, curl_slist_free_all};
    std::string sent;
    HttpReply reply;
  };

  std::chrono::milliseconds timeout;
  std::string certificates;
  std::unique_ptr<CURLM, CURLMcode (*)(CURLM*)> multi{made_by_curl(curl_multi_init()), curl_multi_cleanup};
  std::map<CURL*, Transfer> transfers;

  std::vector<HttpReply> advance() {
    int count = 0;
    curl_multi_perform(multi.get(), &count);
    std::vector<HttpReply> ended;
    while (const CURLMsg* message = curl_multi_info_read(multi.get(), &count)) {
      CURL* const handle = message->easy_handle;
      HttpReply& reply = ended.emplace_back(std::move(transfers.at(handle).reply));
      long status = 0;
      curl_off_t retry_after = 0;
      curl_easy_getinfo(handle, CURLINFO_RESPONSE_CODE, &status);
      curl_easy_getinfo(handle, CURLINFO_RETRY_AFTER, &retry_after);
      reply.retry_after = std::chrono::seconds(std::max<curl_off_t>(retry_after, 0));
      if (message->data.result == CURLE_OK) {
        reply.status = static_cast<int>(status);
      } else {
        describe_failure(message->data.result, timeout, reply);
      }
      curl_multi_remove_handle(multi.get(), handle);
      transfers.erase(handle);
    }
    return ended;
  }
};

HttpCalls::HttpCalls(std::chrono::milliseconds timeout, std::string certificates) {
  static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
  if (started != CURLE_OK) throw Error(Failure::kInternal, "libcurl cannot start");
  state_ = std::make_unique<State>(State{timeout, std::move(certificates)});
}

HttpCalls::~HttpCalls() {
  for (const auto& [handle, transfer] : state_->transfers)
    curl_multi_remove_handle(state_->multi.get(), handle);
}

void HttpCalls::start(uint64_t id, HttpRequest request) {
  State::Transfer fresh{.sent = std::move(request.body), .reply = {id}};
  CURL* const handle = fresh.handle.get();
  State::Transfer& transfer = state_->transfers.emplace(handle, std::move(fresh)).first->second;
  // An empty Expect saves a round trip that some servers answer badly.
  for (const char* header : {"Content-Type: application/json", "Accept: application/json", "Expect:"})
    request.headers.emplace_back(header);
  for (const std::string& header : request.headers)
    transfer.headers.reset(made_by_curl(curl_slist_append(transfer.headers.release(), header.c_str())));

  curl_easy_setopt(handle, CURLOPT_URL, request.url.c_str());
  curl_easy_setopt(handle, CURLOPT_USERAGENT, fmt::format("precedent/{}", program_version()).c_str());
  curl_easy_setopt(handle, CURLOPT_HTTPHEADER, transfer.headers.get());
  curl_easy_setopt(handle, CURLOPT_POSTFIELDS, transfer.sent.c_str());
  curl_easy_setopt(handle, CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(transfer.sent.size()));
  curl_easy_setopt(handle, CURLOPT_WRITEFUNCTION, keep_reply_bytes);
  curl_easy_setopt(handle, CURLOPT_WRITEDATA, &transfer.reply.body);
  curl_easy_setopt(handle, CURLOPT_TIMEOUT_MS, static_cast<long>(state_->timeout.count()));
  curl_easy_setopt(handle, CURLOPT_NOSIGNAL, 1L);
  // Text for an engine on this machine must not leave it by way of $http_proxy.
  if (is_this_machine(host_of(request.url))) curl_easy_setopt(handle, CURLOPT_NOPROXY, "*");
  if (!state_->certificates.empty()) {
    curl_easy_setopt(handle, CURLOPT_CAINFO, state_->certificates.c_str());
    curl_easy_setopt(handle, CURLOPT_CAPATH, nullptr);
  }
  curl_multi_add_handle(state_->multi.get(), handle);
}

std::vector<HttpReply> HttpCalls::wait(std::chrono::steady_clock::time_point until) {
  if (std::vector<HttpReply> ended = state_->advance(); !ended.empty()) return ended;
  constexpr int64_t kLongestSleep = 60'000;
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(until - std::chrono::steady_clock::now());
  curl_multi_poll(state_->multi.get(), nullptr, 0,
                  static_cast<int>(std::clamp<int64_t>(left.count(), 0, kLongestSleep)), nullptr);
  return state_->advance();
}

void HttpCalls::wake() { curl_multi_wakeup(state_->multi.get()); }

}  // namespace precedent::engine
