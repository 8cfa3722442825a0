"""The Excel add-in, and workbooks that carry its wrappers."""
