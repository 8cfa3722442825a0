"""Workbooks as files: recalculate, store values, check, convert."""
