"""Writes the token ids and vectors that the Java embedder must reproduce.

python -m lab.reference.embeddings [MODEL] [OUTPUT]
"""

import argparse
import json
from pathlib import Path

import sentence_transformers

OUTPUT = Path(__file__).parents[2] / "embedding-service/src/test/resources/all-MiniLM-L6-v2.json"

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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", nargs="?", default="sentence-transformers/all-MiniLM-L6-v2")
    parser.add_argument("output", nargs="?", type=Path, default=OUTPUT)
    args = parser.parse_args()

    model = sentence_transformers.SentenceTransformer(args.model, device="cpu")
    cases = [
        {
            "name": name,
            "text": text,
            "ids": model.preprocess([text])["input_ids"][0].tolist(),
            "vector": [round(float(x), 6) for x in model.encode(text, normalize_embeddings=True)],
        }
        for name, text in TEXTS.items()
    ]
    lines = ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases)
    args.output.parent.mkdir(parents=True, exist_ok=True)
    args.output.write_text(f"[\n{lines}\n]\n", encoding="ascii")


if __name__ == "__main__":
    main()
