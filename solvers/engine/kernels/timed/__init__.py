"""The catalogue's rules on rows whose cells have times of their own."""
