"""The design: what the user states, validated once and frozen."""

from .design import FORMAT, Design

__all__ = ["FORMAT", "Design"]
