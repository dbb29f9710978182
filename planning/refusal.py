class Refused(Exception):
    """A change that was not made. The message tells the planner why."""
