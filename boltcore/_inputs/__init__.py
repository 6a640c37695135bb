"""What the user states: the design's fields, the catalogs and load tables."""
