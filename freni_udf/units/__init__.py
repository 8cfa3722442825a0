"""Kinds of quantity, and the reading of typed text."""
