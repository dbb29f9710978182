"""What employees see and ask for themselves."""
