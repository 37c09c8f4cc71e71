#include "server/net/socket.h"

#include <Poco/Net/Context.h>
#include <Poco/Net/NetException.h>
#include <Poco/Net/PollSet.h>
#include <Poco/Net/SecureStreamSocket.h>
#include <Poco/Net/ServerSocket.h>
#include <Poco/Net/StreamSocketImpl.h>
#include <fcntl.h>
#include <openssl/ssl.h>
#include <sys/eventfd.h>

#include <unordered_map>

#include "base/error.h"
#include "base/strings.h"

namespace precedent::server {

namespace net = Poco::Net;

struct Pollable::Handle {
  net::Socket socket;
  net::Context::Ptr tls;                          // Of a listener.
  std::optional<net::SecureStreamSocket> secure;  // Of a stream; it reads and writes through `socket`.

  net::SocketImpl& transport() { return secure ? *secure->impl() : *socket.impl(); }
};

namespace {

constexpr int kBacklog = 4096;

net::SocketAddress parse_address(const std::string& address) {
  const size_t colon = address.rfind(':');
  const auto port = colon == std::string::npos ? std::nullopt : parse_integer(address.substr(colon + 1));
  if (colon == 0 || !port || *port < 0 || *port > UINT16_MAX) {
    throw Error(Failure::kUsage,
                "'" + address + "' is not an address; write HOST:PORT, as in 127.0.0.1:8500");
  }
  try {
    return net::SocketAddress(address);
  } catch (const Poco::Exception& error) {
    throw Error(Failure::kUsage, "cannot use the address " + address + ": " + error.displayText());
  }
}

net::Context::Ptr make_tls_context(const TlsFiles& files) {
  if (files.certificate.empty()) return nullptr;
  net::Context::Params params;
  params.certificateFile = files.certificate;
  params.privateKeyFile = files.key.empty() ? files.certificate : files.key;
  params.verificationMode = net::Context::VERIFY_NONE;  // Clients show a key, not a certificate.
  params.cipherList = "ECDHE+AESGCM:ECDHE+CHACHA20";
  try {
    net::Context::Ptr context = new net::Context(net::Context::TLS_SERVER_USE, params);
    context->requireMinimumProtocol(net::Context::PROTO_TLSV1_2);
    SSL_CTX* native = context->sslContext();
    if (SSL_CTX_check_private_key(native) != 1) throw Poco::DataException("they do not belong together");
    // The output buffer grows, and so moves, between attempts to write it.
    SSL_CTX_set_mode(native, SSL_MODE_ENABLE_PARTIAL_WRITE | SSL_MODE_ACCEPT_MOVING_WRITE_BUFFER);
    SSL_CTX_set_options(native, SSL_OP_NO_RENEGOTIATION | SSL_OP_IGNORE_UNEXPECTED_EOF);
    return context;
  } catch (const Poco::Exception& error) {
    throw Error(Failure::kBadInput, "cannot use the TLS certificate " + params.certificateFile +
                                        " with the key " + params.privateKeyFile + ": " + error.message());
  }
}

void make_non_blocking(net::Socket& socket) {
  socket.setBlocking(false);
  fcntl(socket.impl()->sockfd(), F_SETFD, FD_CLOEXEC);
}

}  // namespace

Stream::Stream(std::shared_ptr<Handle> handle, std::string peer)
    : Pollable(std::move(handle)), peer_(std::move(peer)) {}

Stream::Transferred Stream::read(char* buffer, size_t size) {
  try {
    const int count = handle_->transport().receiveBytes(buffer, static_cast<int>(size));
    read_needs_write_ = count == net::SecureStreamSocket::ERR_SSL_WANT_WRITE;
    return count == 0 ? Transferred() : std::max(count, 0);
  } catch (const Poco::Exception&) {
    return std::nullopt;
  }
}

Stream::Transferred Stream::write(std::string_view bytes) {
  try {
    const int count = handle_->transport().sendBytes(bytes.data(), static_cast<int>(bytes.size()));
    return count == 0 ? Transferred() : std::max(count, 0);
  } catch (const Poco::Exception& error) {
    return error.code() == POCO_EWOULDBLOCK ? Transferred(0) : std::nullopt;
  }
}

void Stream::end_output() {
  try {
    if (handle_->secure) handle_->secure->shutdown();
    handle_->socket.impl()->shutdownSend();
  } catch (const Poco::Exception&) {
    return;  // The client has gone already, which the next read will show.
  }
}

Listener::Listener(const std::string& address, const TlsFiles& tls) : Pollable(std::make_shared<Handle>()) {
  handle_->tls = make_tls_context(tls);
  try {
    net::ServerSocket socket;
    socket.bind(parse_address(address), /*reuseAddress=*/true, /*reusePort=*/false);
    socket.listen(kBacklog);
    make_non_blocking(socket);
    handle_->socket = socket;
  } catch (const Poco::Exception& error) {
    throw Error(error.code() == POCO_EADDRINUSE ? Failure::kConflict : Failure::kUnavailable,
                "cannot listen on " + address + ": " + std::generic_category().message(error.code()));
  }
}

std::optional<Stream> Listener::accept() {
  try {
    net::SocketAddress peer;
    net::StreamSocket socket = net::ServerSocket(handle_->socket).acceptConnection(peer);
    make_non_blocking(socket);
    socket.setNoDelay(true);
    socket.setKeepAlive(true);
    auto handle = std::make_shared<Handle>(Handle{.socket = socket});
    // A SecureServerSocket would hand out sockets whose handshake blocks.
    if (handle_->tls) handle->secure = net::SecureStreamSocket::attach(socket, handle_->tls);
    return Stream(std::move(handle), peer.host().toString());
  } catch (const Poco::Exception& error) {
    if (error.code() == EMFILE || error.code() == ENFILE) throw Error(Failure::kUnavailable, error.message());
    return std::nullopt;
  }
}

std::string Listener::address() const { return handle_->socket.address().toString(); }

bool is_loopback_address(const std::string& address) { return parse_address(address).host().isLoopback(); }

struct Poller::State {
  net::PollSet set;
  std::unordered_map<const net::SocketImpl*, uint64_t> tokens;
  int alarm = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  net::StreamSocket alarm_socket{new net::StreamSocketImpl(alarm)};  // Owns it, and lets the set watch it.
};

Poller::Poller() : state_(std::make_unique<State>()) {
  state_->set.add(state_->alarm_socket, net::PollSet::POLL_READ);
}

Poller::~Poller() = default;

void Poller::watch(const Pollable& socket, uint64_t token, bool read, bool write) {
  const net::Socket& native = socket.handle().socket;
  const int mode = net::PollSet::POLL_ERROR | (read ? net::PollSet::POLL_READ : 0) |
                   (write ? net::PollSet::POLL_WRITE : 0);
  if (state_->tokens.emplace(native.impl(), token).second) {
    state_->set.add(native, mode);
  } else {
    state_->set.update(native, mode);
  }
}

void Poller::forget(const Pollable& socket) {
  const net::Socket& native = socket.handle().socket;
  if (state_->tokens.erase(native.impl()) != 0) state_->set.remove(native);
}

std::vector<Poller::Event> Poller::wait(int milliseconds) {
  std::vector<Event> events;
  for (const auto& [socket, mode] : state_->set.poll(Poco::Timespan::MILLISECONDS * milliseconds)) {
    if (socket == state_->alarm_socket) {
      eventfd_t count = 0;
      eventfd_read(state_->alarm, &count);
    } else {
      events.push_back({state_->tokens.at(socket.impl()), (mode & net::PollSet::POLL_READ) != 0,
                        (mode & net::PollSet::POLL_ERROR) != 0});
    }
  }
  return events;
}

void Poller::wake() { eventfd_write(state_->alarm, 1); }

}  // namespace precedent::server
