"""Studies that run the model many times: sensitivity and spatial variability."""
