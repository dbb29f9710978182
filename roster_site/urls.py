from django.contrib.auth.views import LogoutView
from django.urls import include, path

from roster_site import errors, sign_in

urlpatterns = [
    path("accounts/first/", sign_in.first_account, name="first_account"),
    path("accounts/sign-in/", sign_in.sign_in, name="login"),
    path("accounts/sign-out/", LogoutView.as_view(), name="logout"),
    path("", include("planning.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
