"""An engine on loopback that speaks all three protocols, and says what a test tells it to."""
import dataclasses
import http.server
import json
import ssl
import threading
import time


@dataclasses.dataclass
class Raw:
    """An HTTP reply, in place of a translation."""
    status: int
    body: object = ""
    headers: dict = dataclasses.field(default_factory=dict)


@dataclasses.dataclass
class Call:
    path: str
    headers: object
    body: dict
    time: float

    @property
    def prompt(self):
        return "\n".join(message["content"] for message in self.body["messages"])

    @property
    def texts(self):
        if "messages" in self.body:
            return [json.loads(self.body["messages"][1]["content"].splitlines()[-1])]
        texts = self.body.get("q", self.body.get("text"))
        return texts if isinstance(texts, list) else [texts]


class ScriptedEngine:
    """Each call gets the next of `script`, a text or a Raw. Once that is used up, `translate` answers each text."""

    def __init__(self, certificate=None):
        self.script = []
        self.translate = lambda text: "机器的译文。"
        self.calls = []
        self.delay = 0
        self.most_texts = 50
        self.most_at_once = 0
        self.released = threading.Event()
        self._under_way = 0
        self._lock = threading.Lock()
        engine = self

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_POST(self):
                body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
                reply = engine._answer(Call(self.path, self.headers, body, time.monotonic()))
                content = (reply.body if isinstance(reply.body, str) else json.dumps(reply.body)).encode()
                self.send_response(reply.status)
                for name, value in {"Content-Length": len(content), **reply.headers}.items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(content)

            def log_message(self, *_):
                pass

        class Listener(http.server.ThreadingHTTPServer):
            request_queue_size = 64

            def handle_error(self, *_):
                pass  # The program hangs up on replies that are late or too long.

        self._server = Listener(("127.0.0.1", 0), Handler)
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            self._server.socket = context.wrap_socket(self._server.socket, server_side=True)
        self.url = f"{'https' if certificate else 'http'}://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.01], daemon=True).start()

    def flags(self, kind):
        if kind == "openai":
            return ["--engine", f"openai={self.url}/v1", "--engine-model", "scripted"]
        return ["--engine", f"{kind}={self.url}"]

    def close(self):
        self.released.set()
        self._server.shutdown()
        self._server.server_close()

    def _answer(self, call):
        with self._lock:
            self.calls.append(call)
            self._under_way += 1
            self.most_at_once = max(self.most_at_once, self._under_way)
            step = self.script.pop(0) if self.script else None
        self.released.wait(self.delay)
        with self._lock:
            self._under_way -= 1
        if isinstance(step, Raw):
            return step
        if step is None and len(call.texts) > self.most_texts:
            return Raw(400, {"error": "Invalid request: request exceeds text limit"})
        texts = [step] if step is not None else [self.translate(text) for text in call.texts]
        if call.path == "/v1/chat/completions":
            return Raw(200, {"choices": [{"message": {"content": texts[0]}, "finish_reason": "stop"}]})
        if call.path == "/v2/translate":
            return Raw(200, {"translations": [{"text": text} for text in texts]})
        return Raw(200, {"translatedText": texts if isinstance(call.body["q"], list) else texts[0]})
