from planning.urls import exports, rosters, units

urlpatterns = [*units.urlpatterns, *rosters.urlpatterns, *exports.urlpatterns]
