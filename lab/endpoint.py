"""The HTTP side of the server. It listens on loopback only, and asks for no key."""

import json
import logging
from collections import Counter
from collections.abc import Callable, Sequence
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Lock
from typing import Any

from lab.sampling import PromptError, Reply
from lab.wire import Request, RequestError, read_request, response

log = logging.getLogger(__name__)
_IS_CHAT = {"/v1/chat/completions": True, "/v1/completions": False}
_LARGEST_BODY = 1 << 20


class Endpoint(ThreadingHTTPServer):
    request_queue_size = 256

    def __init__(self, port: int, models: Sequence[str], answer: Callable[[Request], Reply]):
        super().__init__(("127.0.0.1", port), _Handler)
        self.models = models
        self.received: Counter[str] = Counter(dict.fromkeys(models, 0))
        self._answer = answer
        self._counting = Lock()

    def complete(self, request: Request) -> dict[str, Any]:
        if request.model not in self.models:
            raise RequestError(f"no such model; this server has {', '.join(self.models)}", 404)
        with self._counting:
            self.received[request.model] += 1
        try:
            return response(request, self._answer(request))
        except PromptError as error:
            raise RequestError(str(error)) from error


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Endpoint

    def do_GET(self) -> None:
        if self.path == "/v1/models":
            data = [{"id": name, "object": "model"} for name in self.server.models]
            self._send(200, {"object": "list", "data": data})
        elif self.path == "/requests":
            self._send(200, self.server.received)
        else:
            self._refuse(404, "GET takes /v1/models or /requests")

    def do_POST(self) -> None:
        try:
            length = self.headers.get("Content-Length", "")
            if not length.isdecimal() or int(length) > _LARGEST_BODY:
                raise RequestError(f"Content-Length must be given, and at most {_LARGEST_BODY}")
            raw = self.rfile.read(int(length))
            if self.path not in _IS_CHAT:
                raise RequestError(f"POST takes {' or '.join(_IS_CHAT)}", 404)
            body = self.server.complete(read_request(raw, _IS_CHAT[self.path]))
        except RequestError as error:
            self._refuse(error.status, str(error))
        except Exception as error:
            log.exception("a request failed")
            self._refuse(500, repr(error))
        else:
            self._send(200, body)

    def log_message(self, format: str, *args: Any) -> None:
        """An audit sends hundreds of requests; /requests counts them."""

    def _refuse(self, status: int, message: str) -> None:
        self.close_connection = True
        self._send(status, {"error": {"message": message}})

    def _send(self, status: int, body: object) -> None:
        raw = json.dumps(body).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(raw)))
        if self.close_connection:
            self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(raw)
