"""Files to take away: CSV, xlsx and PDF."""
