from django.urls import URLPattern, URLResolver, path

from planning.kinds.rota import views

ROTA = "rosters/<int:roster_id>/rota/"

urlpatterns: list[URLPattern | URLResolver] = [
    path(ROTA, views.set_up, name="rota_set_up"),
    path(f"{ROTA}roll-out/", views.roll_out, name="rota_roll_out"),
    path(f"{ROTA}sample-people/", views.add_sample_people, name="rota_sample_people"),
    path(f"{ROTA}pattern/", views.save_as_pattern, name="rota_save_as_pattern"),
]
