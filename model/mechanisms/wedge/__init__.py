"""A wedge that is cut out by two joints, in space."""
