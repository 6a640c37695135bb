"""`bolt-dashboard`: Voila, set up to be safe and sturdy for a class."""
