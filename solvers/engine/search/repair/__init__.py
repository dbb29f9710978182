"""Mends a roster with the fewest changes, and leaves alone what was wrong with it before."""
