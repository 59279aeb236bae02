"""Completes generated requests, which would mostly be refused for lacking a target."""

from typing import Any

import schemathesis

TARGETS = {
    "/v1/audits": ("source", "suspect"),
    "/v1/estimates": ("source", "suspect"),
    "/v1/scans": ("suspect",),
    "/v1/watches": ("target",),
}


@schemathesis.hook
def before_call(
    ctx: schemathesis.HookContext, case: schemathesis.Case, kwargs: dict[str, Any]
) -> None:
    """Adds only absent, optional fields, so a request stays as valid or invalid as it was."""
    if not isinstance(case.body, dict):
        return
    for side in TARGETS.get(case.operation.path, ()):
        if side == "suspect" and "suspects" in case.body:
            continue
        target = case.body.setdefault(side, {})
        if isinstance(target, dict) and "fingerprint" not in target:
            target.setdefault("url", case.operation.base_url)
            target.setdefault("model", side)
