"""The fields of a design: what the user states, each validated once and frozen."""
