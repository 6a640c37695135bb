"""Guided lessons, read from TOML files."""
