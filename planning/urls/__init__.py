from planning.kinds.duties import urls as duties
from planning.kinds.patterns import urls as patterns
from planning.kinds.rota import urls as rota
from planning.kinds.within_day import urls as within_day
from planning.urls import explain, exports, people, rosters, sheets, units

_MODULES = units, rosters, explain, sheets, exports, people, rota, patterns, duties, within_day

urlpatterns = [pattern for module in _MODULES for pattern in module.urlpatterns]
