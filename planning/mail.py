"""Telling people by mail, where that is set up. A mail that fails never undoes what it is about."""

import logging
from collections.abc import Iterable
from functools import partial
from threading import Thread
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import EmailMessage, get_connection
from django.db import transaction
from django.db.models import QuerySet

from planning.models import Employee, Unit
from planning.roles.powers import ROLES_WITH, Need

logger = logging.getLogger(__name__)


def is_set_up() -> bool:
    return bool(settings.MAIL_IS_SET_UP)


def those_who(unit: Unit, need: Need) -> QuerySet[User]:
    """The members with that power, or if there are none, those who administer every unit."""
    members = User.objects.filter(memberships__unit=unit, memberships__role__in=ROLES_WITH[need])
    return members if members.exists() else User.objects.filter(is_superuser=True)


def accounts_of(*employees: Employee) -> QuerySet[User]:
    return User.objects.filter(memberships__employee__in=employees)


def tell(users: Iterable[Any], subject: str, text: str, link: str = "") -> None:
    if is_set_up():
        send(
            [
                (user.email, subject, f"{text}\n\n{link}")
                for user in users
                if user and user.is_active
            ]
        )


def send(mails: Iterable[tuple[str, str, str]]) -> None:
    """Each is an address, a subject and a text. They go out once the transaction commits."""
    messages = [
        EmailMessage(" ".join(subject.split()), f"{text.strip()}\n", to=[address])
        for address, subject, text in mails
        if address
    ]
    if messages and is_set_up():
        # On a thread, so that a slow mail server keeps nobody waiting.
        transaction.on_commit(Thread(target=partial(_deliver, messages), name="mail").start)


def _deliver(messages: list[EmailMessage]) -> None:
    for message in messages:
        try:
            get_connection().send_messages([message])
        except Exception as error:
            logger.error("A mail to %s could not be sent: %s", message.to[0], error)
