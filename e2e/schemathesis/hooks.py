"""Completes generated requests, most of which would otherwise be refused at once for lacking a target."""

from typing import Any

import schemathesis

TARGETS = {
    "/v1/audits": ("source", "suspect"),
    "/v1/estimates": ("source", "suspect"),
    "/v1/scans": ("suspect",),
}


@schemathesis.hook
def before_call(ctx: schemathesis.HookContext, case: schemathesis.Case, kwargs: dict[str, Any]) -> None:
    """Adds only optional fields that are absent, so a request stays as valid or invalid as it was made."""
    if not isinstance(case.body, dict):
        return
    for side in TARGETS.get(case.operation.path, ()):
        if side == "suspect" and "suspects" in case.body:
            continue
        target = case.body.setdefault(side, {})
        if isinstance(target, dict) and "fingerprint" not in target:
            target.setdefault("url", case.operation.base_url)
            target.setdefault("model", side)
