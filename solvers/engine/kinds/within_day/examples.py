from solvers.engine.examples.example import Example

EXAMPLES: dict[str, Example] = {}
