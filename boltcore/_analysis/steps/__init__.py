"""Worked steps: one expression gives the formula, the substitution and every typeset form of both."""
