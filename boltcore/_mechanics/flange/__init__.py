"""Prying in L-flanges, T-stubs and round covers: two elastic plates on a bed that takes no tension."""
