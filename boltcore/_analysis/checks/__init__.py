"""The textbook checks. To add one, write a module with a `CHECK` and list it here."""

from . import assembly, bearing, clamp, fatigue, folding, hole, proof, separation, shear, shear_yield, slip, stripping
from .check import Check

_MODULES = (proof, separation, fatigue, stripping, bearing, slip, shear, assembly, shear_yield, hole, clamp, folding)

CHECKS: dict[str, Check] = {each.key: each for each in (*(module.CHECK for module in _MODULES), stripping.BOLT_THREAD)}
