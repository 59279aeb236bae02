"""A chat endpoint on loopback that answers with real replies after a set time."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any

from lab.speed.replies import Replies

IN_FLIGHT = 8
CHARACTERS_IN_A_TOKEN = 4


class Endpoint(ThreadingHTTPServer):
    """Serves as a context manager. Each prompt gets the replies of one recorded prompt in turn."""

    request_queue_size = 64

    def __init__(self, replies: Replies, delay: float = 0) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.delay = delay
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        self.arrivals: list[float] = []
        self.most_in_flight = 0
        self._in_flight = 0
        self._pools = list(replies.by_prompt.values())
        self._prompts: dict[str, int] = {}
        self._asked: dict[tuple[str, str], int] = {}
        self._lock = threading.Lock()
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def __exit__(self, *_: object) -> None:
        self.shutdown()
        self.server_close()

    def target(self, first_reply: int) -> dict[str, object]:
        """A model that starts at this place in each prompt's replies."""
        return {"url": self.url, "model": str(first_reply), "concurrency": IN_FLIGHT}

    def answer(self, request: dict[str, Any]) -> str:
        model, prompt = request["model"], request["messages"][-1]["content"]
        with self._lock:
            self.arrivals.append(time.monotonic())
            self._in_flight += 1
            self.most_in_flight = max(self.most_in_flight, self._in_flight)
            turn = self._asked[model, prompt] = self._asked.get((model, prompt), int(model)) + 1
            lap, pool = divmod(
                self._prompts.setdefault(prompt, len(self._prompts)), len(self._pools)
            )
        time.sleep(self.delay)
        with self._lock:
            self._in_flight -= 1
        tokens = request.get("max_tokens") or request["max_completion_tokens"]
        texts = self._pools[pool]
        return texts[(turn + lap) % len(texts)].strip()[: CHARACTERS_IN_A_TOKEN * tokens]


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Endpoint

    def do_POST(self) -> None:
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        message = {"role": "assistant", "content": self.server.answer(request)}
        choices = [{"index": 0, "message": message, "finish_reason": "stop"}]
        body = json.dumps({"model": request["model"], "choices": choices}).encode()
        self.send_response(200)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: object) -> None:
        pass
