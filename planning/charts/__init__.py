from planning.charts.gantt import gantt
from planning.charts.heatmap import heatmap

CHARTS = {"gantt": gantt, "heatmap": heatmap}
