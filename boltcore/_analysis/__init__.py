"""From a design to its result: values, checks, bolt count, warnings and verdict."""
