from solvers.engine.rules.preset import Preset

PRESETS: tuple[Preset, ...] = ()
