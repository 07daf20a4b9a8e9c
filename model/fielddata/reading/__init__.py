"""Reads other people's tables into measurements, shear tests and orientations. It does no statistics."""
