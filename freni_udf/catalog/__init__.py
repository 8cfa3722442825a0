"""What a formula declares, and all that is derived from the declaration."""
