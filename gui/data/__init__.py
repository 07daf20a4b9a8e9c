"""The Site data tab: measurements, shear tests and the joint survey."""
