"""Writes the token ids and vectors that the Java embedder must reproduce.

python -m lab.reference.embeddings [MODEL] [OUTPUT] [--static]
"""

import argparse
import json
from pathlib import Path
from typing import Any

import numpy as np
import sentence_transformers

OUTPUT = Path(__file__).parents[2] / "libs/embedder/src/test/resources/all-MiniLM-L6-v2.json"

TEXTS = {
    "one word": "Yes",
    "five tokens": "return the sum",
    "empty": "",
    "only white space": " \n\t ",
    "indented": "    def area(self):\r\n\t\treturn self.width * self.height  # m^2\n",
    "fenced code": "Here it is:\n```js\nconst twice = (xs) => xs.map((x) => 2 * x);\n```",
    "accents": "D\u00e9j\u00e0 vu in Z\u00fcrich, nai\u0308ve \u0130stanbul, Stra\u00dfe",
    "other scripts": "\u6a21\u578b \u043c\u043e\u0434\u0435\u043b\u044c \ubaa8\ub378 \u0646\u0635",
    "emoji": "Done \U0001f389 and tested \U0001f469\u200d\U0001f4bb \U00020bb7",
    "control characters": "a\x00b \x1b[31mred\x1b[0m no\u00a0break \ufeff\ufffd",
    "special tokens": "[CLS] fill the [MASK] in <s> </s> [SEP] [PAD]",
    "one long word": "x" * 300,
    "200 tokens": " ".join(f"step {i} adds one ." for i in range(40)),
    "over-long": "\n".join(f"total_{i} = compute(values[{i}], scale={i * 7})" for i in range(90)),
}


def by_sentence_transformers(name: str) -> tuple[list[list[int]], Any]:
    """The vectors come from one batch, so that the model's own padding is part of the reference."""
    model = sentence_transformers.SentenceTransformer(
        name, device="cpu", model_kwargs={"dtype": "float32"}
    )
    prompt = model.prompts.get(model.default_prompt_name)
    texts = list(TEXTS.values())
    ids = [model.preprocess([text], prompt=prompt)["input_ids"][0].tolist() for text in texts]
    return ids, model.encode(texts, normalize_embeddings=True)


def by_model2vec(name: str) -> tuple[list[list[int]], Any]:
    import model2vec

    model = model2vec.StaticModel.from_pretrained(name)
    # The library would round its result to the table's precision.
    model.embedding = model.embedding.astype(np.float32)
    texts = list(TEXTS.values())
    characters = model.max_length * model.median_token_length
    ids = model.tokenize([text[:characters] for text in texts])
    return ids, model.encode(texts, normalize=True)


def write(name: str, output: Path, static: bool = False) -> None:
    ids, vectors = (by_model2vec if static else by_sentence_transformers)(name)
    cases = [
        {"name": label, "text": text, "ids": tokens, "vector": [round(float(x), 6) for x in vector]}
        for (label, text), tokens, vector in zip(TEXTS.items(), ids, vectors, strict=True)
    ]
    lines = ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases)
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text(f"[\n{lines}\n]\n", encoding="ascii")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", nargs="?", default="sentence-transformers/all-MiniLM-L6-v2")
    parser.add_argument("output", nargs="?", type=Path, default=OUTPUT)
    parser.add_argument("--static", action="store_true", help="a Model2Vec model")
    args = parser.parse_args()
    write(args.model, args.output, args.static)


if __name__ == "__main__":
    main()
