"""The paper's tables, on our benchmark and beside its own figures."""
