"""The embedded engine: formualizer, with our functions, and with what it gets wrong kept from it."""
