"""Answers "what if" and "why not" about a roster."""
