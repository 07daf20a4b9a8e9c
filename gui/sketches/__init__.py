"""The stereonet, and a joint survey drawn on it."""
