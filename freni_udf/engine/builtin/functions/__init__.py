"""Built-in functions as Excel computes them, by topic. `declaring.find` imports each module when it is needed."""
