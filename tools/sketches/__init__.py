"""The sketches on the sheets. `python -m tools.sketches` draws them again; it needs Liberation Sans."""
