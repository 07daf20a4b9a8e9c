"""Drawings of the slope: the section, the wedge in space and the stereonet."""
