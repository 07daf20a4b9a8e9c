"""Entry points, the controller, workers and the report."""
