"""Design codes: factor sets, characteristic values, criteria, and solving for a target."""
