"""The numba code. `layout` documents the arrays that all of it works on."""
