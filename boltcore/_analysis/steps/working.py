"""The former home of the working."""

from ..working import working

__all__ = ["working"]
