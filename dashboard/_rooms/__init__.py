"""Live rooms: one presenter, whose design any number of visitors follow on their own kernels."""
