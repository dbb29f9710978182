from django.urls import URLPattern, URLResolver, include, path

from planning.api import api
from planning.views import account, inbox, members, own_requests, own_shifts, own_swaps

of_one_employee = [
    path("", own_shifts.own_shifts, name="own_shifts"),
    path("feed/", own_shifts.change_feed, name="own_feed"),
    path("requests/", own_requests.own_requests, name="own_requests"),
    path("requests/<int:pk>/withdraw/", own_requests.withdraw_request, name="own_request_withdraw"),
    path("leave/<int:pk>/withdraw/", own_requests.withdraw_leave, name="own_leave_withdraw"),
    path("swaps/", own_swaps.own_swaps, name="own_swaps"),
    path("swaps/offer/<slug:day>/", own_swaps.offer_swap, name="own_swap_offer"),
    path("swaps/<int:pk>/", own_swaps.answer_swap, name="own_swap_answer"),
]

of_one_unit: list[URLPattern | URLResolver] = [
    path("me/", include(of_one_employee)),
    path("members/", members.page, name="members"),
    path("members/<int:pk>/", members.edit, name="member"),
    path("members/<int:pk>/remove/", members.remove, name="member_remove"),
    path("members/<int:pk>/reset-link/", members.reset_link, name="member_reset_link"),
    path("invitations/<int:pk>/revoke/", members.revoke, name="invitation_revoke"),
    path("inbox/", inbox.page, name="inbox"),
    path("inbox/periods/<int:pk>/delete/", inbox.delete_period, name="inbox_period_delete"),
    path("inbox/leave/<int:pk>/", inbox.answer_leave, name="inbox_leave"),
    path("inbox/swaps/<int:pk>/", inbox.answer_swap, name="inbox_swap"),
]

urlpatterns = [
    path("units/<int:unit_id>/", include(of_one_unit)),
    path("rosters/<int:roster_id>/submit/", inbox.submit, name="submit_roster"),
    path("rosters/<int:roster_id>/send-back/", inbox.send_back, name="send_roster_back"),
    path("invitations/<slug:secret>/", members.invitation, name="invitation"),
    path("calendars/<slug:secret>.ics", own_shifts.calendar_feed, name="calendar_feed"),
    path("accounts/", account.page, name="account"),
    path("accounts/tokens/add/", account.add_token, name="token_add"),
    path("accounts/tokens/<int:pk>/delete/", account.delete_token, name="token_delete"),
    path("api/v1/", api.urls),
]
