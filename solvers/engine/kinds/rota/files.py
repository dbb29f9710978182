from solvers.engine.formats.layouts import Layouts, ProblemFormat
from solvers.engine.kinds.rota import musliu, rota_csv

FORMATS = (ProblemFormat("Musliu", musliu.recognises, lambda sources: musliu.read(sources[0])),)
LAYOUTS = Layouts(grid_rows=rota_csv.grid_rows, read=rota_csv.read_rota)
