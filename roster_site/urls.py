from django.urls import include, path

from roster_site import errors, health

urlpatterns = [
    path("health/", health.health, name="health"),
    path("", include("roster_site.account_urls")),
    path("", include("planning.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
