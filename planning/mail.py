"""Telling people by mail, where that is set up. A mail that fails never undoes what it is about."""

import logging
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse

from planning.models import Employee, Unit
from planning.roles.powers import ROLES_WITH, Need

logger = logging.getLogger(__name__)

Mail = tuple[str, str, str]  # an address, a subject and a text

# A slow mail server keeps no visitor waiting, and the process ends only once this is empty.
outbox = ThreadPoolExecutor(1, "mail")


def is_set_up() -> bool:
    return bool(settings.MAIL_IS_SET_UP)


def link_to(request: HttpRequest | None, route: str, *arguments: Any) -> str:
    """By the address that everyone uses, even if this visitor sits at the server itself."""
    path = reverse(route, args=arguments)
    if settings.SITE_URL:
        return f"{settings.SITE_URL}{path}"
    return request.build_absolute_uri(path) if request else ""


def those_who(unit: Unit, need: Need) -> QuerySet[User]:
    """The members with that power, or if there are none, those who administer every unit."""
    members = User.objects.filter(memberships__unit=unit, memberships__role__in=ROLES_WITH[need])
    return members if members.exists() else User.objects.filter(is_superuser=True)


def accounts_of(*employees: Employee) -> QuerySet[User]:
    return User.objects.filter(memberships__employee__in=[e for e in employees if not e.archived])


def tell(users: Iterable[Any], subject: str, text: str, link: str = "") -> None:
    if is_set_up():
        send(mails_to(users, subject, text, link))


def mails_to(users: Iterable[Any], subject: str, text: str, link: str) -> list[Mail]:
    return [(user.email, subject, f"{text}\n\n{link}") for user in users if user.is_active]


def send(mails: Iterable[Mail]) -> None:
    """They go out once the transaction commits."""
    messages = [
        EmailMessage(" ".join(subject.split()), f"{text.strip()}\n", to=[address])
        for address, subject, text in mails
        if address
    ]
    if messages and is_set_up():
        transaction.on_commit(partial(outbox.submit, _deliver, messages))


def _deliver(messages: list[EmailMessage]) -> None:
    for number, message in enumerate(messages):
        try:
            connection = get_connection()
            connection.open()
        except Exception as error:  # The others would each wait for the same time-out.
            _log(messages[number:], error)
            return
        try:
            connection.send_messages([message])
        except Exception as error:
            _log([message], error)
        with suppress(OSError):
            connection.close()


def _log(messages: list[EmailMessage], error: Exception) -> None:
    for message in messages:
        logger.error("“%s” could not be sent to %s: %s", message.subject, message.to[0], error)
