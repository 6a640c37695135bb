"""Lessons and practice problems."""

from .lessons.content import Lesson
from .lessons.library import FOLDER_VARIABLE, all_lessons, prove
from .lessons.play import Play
from .practice.generate import problem_set
from .practice.problem import TOLERANCE, Marking, Problem
from .practice.sheets import practice_bytes

__all__ = [
    "FOLDER_VARIABLE",
    "TOLERANCE",
    "Lesson",
    "Marking",
    "Play",
    "Problem",
    "all_lessons",
    "practice_bytes",
    "problem_set",
    "prove",
]
