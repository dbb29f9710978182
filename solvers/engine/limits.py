"""Upper limits on a scenario, well above real use, so that a typo cannot exhaust the machine."""

MAX_DAYS = 732
MAX_EMPLOYEES = 10_000
MAX_CELLS = 1_000_000  # employees x days
MAX_RULES = 10_000
MAX_RULE_CELLS = 30_000_000  # the cells that each rule covers, added up
MAX_RULE_LINES = 3_000_000  # rules on cover x dated lines of demand
MAX_SHIFT_TYPES = 200
MAX_WEIGHT = 1_000_000
MAX_CHOICES = 10_000  # pairs of a shift and a skill; a grid holds them in 16 bits
MAX_RULE_CHOICES = 100_000_000  # rules x days x choices; 8 bytes each when compiled
MAX_CELL_CHOICES = 30_000_000  # employees x days x choices; 17 bytes each when compiled
MAX_AUTOMATON_STEPS = 1_000_000  # states x kinds of day x choices, for one rule
MAX_AUTOMATON_STATES = 30_000  # for one rule
MAX_ALL_STEPS = 5_000_000  # as MAX_AUTOMATON_STEPS, for all rules together
MAX_PACKED_STEPS = 50_000_000  # likewise, with each skill and each person's ending; 8 bytes each
MAX_SHORTAGES = 30_000_000  # most people wanted on a day x dated lines of demand, to spread them
MAX_SLOTS = 20_000_000  # skills x slots of time demand
MAX_SEED = 2**32 - 1
FIRST_YEAR = 1900
LAST_YEAR = 2200
