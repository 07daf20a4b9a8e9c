"""A wedge in section, in space and on a stereonet."""
