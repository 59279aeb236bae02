"""Every speed benchmark beside its peer; see docs/performance.md."""
