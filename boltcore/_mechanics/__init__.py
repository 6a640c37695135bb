"""The physical models beyond `boltcore.formulas`: hardware, stiffness, tightening, fatigue, stripping, patterns."""
