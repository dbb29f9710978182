from django.contrib.auth.views import LogoutView
from django.urls import path

from roster_site import sign_in

urlpatterns = [
    path("accounts/first/", sign_in.first_account, name="first_account"),
    path("accounts/sign-in/", sign_in.sign_in, name="login"),
    path("accounts/sign-out/", LogoutView.as_view(), name="logout"),
]
