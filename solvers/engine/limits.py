"""Upper limits on a scenario, well above real use, so that a typo cannot exhaust the machine."""

MAX_DAYS = 732
MAX_EMPLOYEES = 10_000
MAX_SHIFT_TYPES = 200
MAX_WEIGHT = 1_000_000
MAX_CELL_CHOICES = 30_000_000  # employees x days x choices; 17 bytes each when compiled
MAX_AUTOMATON_STEPS = 1_000_000  # states x kinds of day x choices, for one rule
MAX_SLOTS = 20_000_000  # skills x slots of time demand
FIRST_YEAR = 1900
LAST_YEAR = 2200
