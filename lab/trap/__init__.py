"""TRAP (Gubri et al., 2024): questions that only a source and its derivatives answer alike."""
