"""Practice problems from a seed."""
