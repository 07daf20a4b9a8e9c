"""Results as charts: plain functions that the tabs and the report share."""
