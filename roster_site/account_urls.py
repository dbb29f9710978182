from django.contrib.auth import views as auth
from django.urls import path

from roster_site import sign_in

urlpatterns = [
    path("accounts/first/", sign_in.first_account, name="first_account"),
    path("accounts/sign-in/", sign_in.sign_in, name="login"),
    path("accounts/sign-out/", auth.LogoutView.as_view(), name="logout"),
    path("accounts/password/", auth.PasswordChangeView.as_view(), name="password_change"),
    path(
        "accounts/password/done/",
        auth.PasswordChangeDoneView.as_view(),
        name="password_change_done",
    ),
    path("accounts/forgot/", sign_in.forgot_password, name="password_reset"),
    path("accounts/forgot/sent/", auth.PasswordResetDoneView.as_view(), name="password_reset_done"),
    path(
        "accounts/reset/<uidb64>/<token>/",
        sign_in.NewPasswordView.as_view(),
        name="password_reset_confirm",
    ),
    path(
        "accounts/reset/done/",
        auth.PasswordResetCompleteView.as_view(),
        name="password_reset_complete",
    ),
]
