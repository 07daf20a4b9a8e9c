"""Each mechanism's views, in a folder of its own."""
