"""A plane failure's cross-section."""
