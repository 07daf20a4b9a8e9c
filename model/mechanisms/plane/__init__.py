"""A block that slides on one plane, in a cross-section."""
