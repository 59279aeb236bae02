"""The part of OpenAI's chat and completions formats that the server speaks."""

import json
import time
import uuid
from dataclasses import dataclass
from typing import Any

from lab.sampling import Reply, Sampling


class RequestError(ValueError):
    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class Request:
    chat: bool
    model: str
    system: str
    query: str
    sampling: Sampling


def read_request(raw: bytes, chat: bool) -> Request:
    try:
        body = json.loads(raw)
    except ValueError as error:
        raise RequestError(f"the body is not JSON: {error}") from error
    if not isinstance(body, dict):
        raise RequestError("the body must be a JSON object")
    body = {name: value for name, value in body.items() if value is not None}
    if body.get("stream") or body.get("n", 1) != 1:
        raise RequestError("'stream' and 'n' are not supported")
    system, query = _messages(body.get("messages")) if chat else ("", _text(body, "prompt"))
    limit = "max_completion_tokens" if "max_completion_tokens" in body else "max_tokens"
    sampling = Sampling(
        max_tokens=int(_number(body, limit, 64, 1, 1_000_000)),
        temperature=_number(body, "temperature", 1, 0, 2),
        top_p=_number(body, "top_p", 1, 0, 1),
        top_k=max(0, int(_number(body, "top_k", 0, -1, 1_000_000))),
    )
    return Request(chat, _text(body, "model"), system, query, sampling)


def response(request: Request, reply: Reply) -> dict[str, Any]:
    message = {"role": "assistant", "content": reply.text}
    choice: dict[str, Any] = {"message": message} if request.chat else {"text": reply.text}
    return {
        "id": uuid.uuid4().hex,
        "object": "chat.completion" if request.chat else "text_completion",
        "created": int(time.time()),
        "model": request.model,
        "choices": [{"index": 0, **choice, "finish_reason": "length" if reply.cut else "stop"}],
        "usage": {
            "prompt_tokens": reply.prompt_tokens,
            "completion_tokens": reply.tokens,
            "total_tokens": reply.prompt_tokens + reply.tokens,
        },
    }


def _messages(messages: Any) -> tuple[str, str]:
    match messages:
        case [{"role": "user"} as user]:
            return "", _text(user, "content")
        case [{"role": "system"} as system, {"role": "user"} as user]:
            return _text(system, "content"), _text(user, "content")
    raise RequestError("'messages' must be one user message, after at most one system message")


def _text(body: dict[str, Any], name: str) -> str:
    value = body.get(name)
    if not isinstance(value, str) or not value:
        raise RequestError(f"'{name}' must be a text that is not empty")
    return value


def _number(body: dict[str, Any], name: str, default: float, low: float, high: float) -> float:
    value = body.get(name, default)
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise RequestError(f"'{name}' must be a number from {low} to {high}")
    return value
