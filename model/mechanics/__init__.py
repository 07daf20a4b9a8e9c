"""Failure mechanisms: arrays in; forces, mode and factor of safety out."""
