"""The Data tab: measurements, shear tests and the joint survey."""
