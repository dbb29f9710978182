"""The numba code for duties."""
