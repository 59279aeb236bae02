import json
import threading
from contextlib import closing
from http.client import HTTPConnection

import pytest

from lab.batcher import Batcher
from lab.endpoint import Endpoint
from lab.sampling import Reply

CHAT = {"model": "m", "messages": [{"role": "user", "content": "héllo"}]}


@pytest.fixture(scope="module")
def post():
    def answer(request):
        return Reply(request.query.upper(), request.sampling.max_tokens, 2, cut=True)

    def send(path, body):
        with closing(HTTPConnection("127.0.0.1", endpoint.server_port, timeout=60)) as connection:
            connection.request("POST", path, body if isinstance(body, str) else json.dumps(body))
            response = connection.getresponse()
            return response.status, json.load(response)

    with Endpoint(0, ["m"], answer) as endpoint:
        threading.Thread(target=endpoint.serve_forever, daemon=True).start()
        yield send
        endpoint.shutdown()


def test_answers_chat_and_completions(post):
    _, chat = post("/v1/chat/completions", CHAT | {"max_tokens": 5})
    assert chat["choices"][0]["message"]["content"] == "HÉLLO"
    assert chat["usage"] == {"prompt_tokens": 2, "completion_tokens": 5, "total_tokens": 7}
    _, completion = post("/v1/completions", {"model": "m", "prompt": "a"})
    assert completion["choices"] == [{"index": 0, "text": "A", "finish_reason": "length"}]


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ("{", 400, "not JSON"),
        ([], 400, "object"),
        ({"model": "m"}, 400, "'messages'"),
        (CHAT | {"temperature": "hot"}, 400, "'temperature'"),
        (CHAT | {"max_tokens": 0}, 400, "'max_tokens'"),
        (CHAT | {"stream": True}, 400, "'stream'"),
        (CHAT | {"model": "other"}, 404, "has m"),
    ],
)
def test_a_bad_request_is_told_the_cause(post, body, status, cause):
    actual, answer = post("/v1/chat/completions", body)
    assert actual == status
    assert cause in answer["error"]["message"]


def test_waiting_requests_are_batched_by_key_and_outlive_a_failed_batch():
    busy, release, batches = threading.Event(), threading.Event(), []

    def run(key, prompts):
        if key == "failing":
            busy.set()
            release.wait(60)
            raise RuntimeError("broken")
        batches.append((key, prompts))
        return [Reply(prompt, 1, 1, cut=False) for prompt in prompts]

    batcher = Batcher(run, 0)
    failed = batcher.submit("failing", "")
    assert busy.wait(60)
    futures = [batcher.submit(key, prompt) for key, prompt in ["a1", "b2", "a3"]]
    release.set()
    assert [future.result(60).text for future in futures] == ["1", "2", "3"]
    assert batches == [("a", ["1", "3"]), ("b", ["2"])]
    assert str(failed.exception(60)) == "broken"
