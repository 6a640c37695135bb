"""Units, numbers, errors and equations: what every other package stands on."""
