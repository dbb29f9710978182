"""The methods for duties. Importing any of them loads numba."""
