"""Validates the KEDA objects of a rendered manifest, which Kubernetes has no schemas for."""

import sys
from pathlib import Path

import yaml
from cloudcoil.models.keda import v1alpha1


def main(manifest: Path) -> int:
    objects = [
        document
        for document in yaml.safe_load_all(manifest.read_text(encoding="utf-8"))
        if document["apiVersion"].startswith("keda.sh/")
    ]
    for document in objects:
        getattr(v1alpha1, document["kind"]).model_validate(document, extra="forbid")
    print(f"{len(objects)} KEDA objects are valid.")
    return 0 if objects else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
