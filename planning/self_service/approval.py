"""Handing a draft in, sending it back, and telling people of an approval."""

from typing import Any

from django.contrib.auth.models import User
from django.dispatch import receiver

from planning import mail
from planning.journal import holding
from planning.models import ApprovedRevision, Roster
from planning.models.people import Answer, Submission
from planning.refusal import Refused
from planning.revisions import roster_approved
from planning.roles.powers import Need, powers_in
from planning.self_service.shifts import changes_in
from planning.self_service.swaps import follow_approval


def open_submission(roster: Roster) -> Submission | None:
    """The draft's last one, if it is waiting or was sent back."""
    last = roster.submissions.select_related("user", "answered_by").last()
    return last if last and last.answer in (Answer.WAITING, Answer.DECLINED) else None


def submit(roster: Roster, user: Any, comment: str, link: str) -> None:
    with holding(roster):
        if roster.is_approved:
            raise Refused("This roster is approved already.")
        roster.submissions.filter(answer=Answer.WAITING).update(answer=Answer.WITHDRAWN)
        roster.submissions.create(revision=roster.revision, user=user, comment=comment)
    approvers = mail.those_who(roster.unit, Need.APPROVE).exclude(pk=user.pk)
    text = f"{user} has submitted “{roster}” for approval.\n\n{comment}".strip()
    mail.tell(approvers, f"{roster.unit}: a roster is waiting for approval", text, link)


def send_back(roster: Roster, user: Any, reply: str, link: str) -> None:
    with holding(roster):
        submission = roster.submissions.filter(answer=Answer.WAITING).last()
        if submission is None or roster.is_approved:
            raise Refused("This roster is not waiting for approval.")
        submission.answer, submission.answered_by, submission.reply = Answer.DECLINED, user, reply
        submission.save()
    text = f"{user} has sent “{roster}” back:\n\n{reply}"
    mail.tell(_submitter(submission), f"{roster.unit}: a roster was sent back", text, link)


def _submitter(submission: Submission) -> list[User]:
    """Unless they may no longer see the unit's drafts."""
    user = submission.user
    powers = user and powers_in(user, submission.roster.unit_id)
    return [user] if user and powers and powers.review else []


def draft_dropped(roster: Roster) -> None:
    """Its submission ends with it, and the swaps that it held wait for a planner again."""
    if submission := open_submission(roster):
        submission.answer = Answer.WITHDRAWN
        submission.save()
    roster.swap_offers.filter(answer=Answer.DRAFTED).update(answer=Answer.WAITING)


@receiver(roster_approved)
def announce(sender: Any, revision: ApprovedRevision, **details: Any) -> None:
    """Of a later revision, only those whose shifts it changes are told."""
    roster, by = revision.roster, revision.approved_by
    submission = open_submission(roster)
    if submission:
        submission.answer, submission.answered_by = Answer.AGREED, by
        submission.save()
    lapsed = follow_approval(revision)
    if not mail.is_set_up():
        return
    subject, mails = f"{roster.unit}: “{roster}” is approved", []
    if submission and submission.user != by:
        text, link = (
            f"{by} has approved revision {revision.number}.",
            mail.link_to(None, "roster", roster.pk),
        )
        mails += mail.mails_to(_submitter(submission), subject, text, link)
    members = roster.unit.memberships.filter(employee__in=revision.employee_ids.values())
    link = mail.link_to(None, "own_shifts", roster.unit_id)
    for member in members.select_related("user"):
        if revision.number == 1:
            text = "Your shifts are on your page in Shiftloom."
        else:
            subject = f"{roster.unit}: your shifts have changed"
            text = "\n".join(map(str, changes_in(revision, member.employee_id or 0)))
        if text:
            mails += mail.mails_to([member.user], subject, text, link)
    for offer in lapsed:
        text = f"The approved roster no longer fits this swap, so it does not count:\n\n{offer}"
        both = mail.accounts_of(offer.employee, offer.colleague)
        mails += mail.mails_to(both, f"{roster.unit}: your swap has lapsed", text, link)
    mail.send(mails)
