"""Threads, grades, hardware and materials, read from the files under data/."""
