"""What the `solve`, `score` and `example` commands share."""
