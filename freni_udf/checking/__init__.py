"""What is wrong in a computed workbook, and what looks wrong: failures, stale values and warnings."""
