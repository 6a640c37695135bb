"""Many designs at once: sweeps, rankings, comparison and sizing."""
