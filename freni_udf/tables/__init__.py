"""Reference figures, each with its source and how sure that is."""
