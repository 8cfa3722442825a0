"""Scripts for developers: generated files, sketches and the benchmark."""
