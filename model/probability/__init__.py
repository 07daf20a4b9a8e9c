"""Distributions and the map from standard normals to inputs."""
