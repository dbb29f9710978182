"""The access that each route asks for, by its name. A test fails for a route that is not here."""

from django.http import HttpRequest

from planning.roles.powers import Need

Access = tuple[Need, Need]  # to read it, and to post to it
UNSTATED: Access = Need.PLAN, Need.PLAN


def _routes(names: str, read: Need, post: Need | None = None) -> dict[str, Access]:
    return dict.fromkeys(names.split(), (read, post or read))


def _grid(name: str, *more: str) -> str:
    return " ".join([name, *(f"{name}_{action}" for action in ("add", "edit", "delete", *more))])


def _imports(*names: str) -> str:
    return " ".join(
        f"{name}_import{end}" for name in names for end in ("", "_template", "_preview")
    )


ACCESS = {
    **_routes(
        """
        health login first_account invitation calendar_feed
        password_reset password_reset_done password_reset_confirm password_reset_complete
        api:api-root api:openapi-json api:openapi-view
        api:submit_scenario api:follow_run api:stop_run api:list_rosters api:fetch_roster
        """,
        Need.NOTHING,
    ),
    **_routes(
        "home logout account token_add token_delete password_change password_change_done",
        Need.ACCOUNT,
    ),
    **_routes("unit_add unit_import unit_example", Need.FOUNDER),
    **_routes(
        """
        own_shifts own_feed own_requests own_request_withdraw own_leave_withdraw
        own_swaps own_swap_offer own_swap_answer
        """,
        Need.MEMBER,
    ),
    **_routes(
        """
        rosters roster roster_board roster_status roster_chart
        roster_log roster_versions compare_versions report
        export_choices export_csv export_xlsx export_pdf export_employee_pages export_calendar
        export_scenario
        """,
        Need.REVIEW,
        Need.PLAN,
    ),
    **_routes(
        f"""
        unit {_grid("supplements")} {_grid("holidays")}
        {_grid("employees", "archive", "restore")} {_grid("contracts", "archive", "restore")}
        {_grid("skills", "archive", "restore")} {_grid("shift_types", "archive", "restore")}
        demand demand_dates demand_edit
        requests requests_cells requests_days requests_clear requests_weigh
        history history_days_off history_clear history_edit
        {_grid("rules", "catalogue", "preset")}
        inbox inbox_period_delete inbox_leave inbox_swap

        rename_roster delete_roster submit_roster reopen_roster drop_draft start_from_roster
        edit_roster edit_note undo_change redo_change add_version restore_version delete_version
        optimise_roster stop_optimising report_sick accept_proposal discard_proposal
        cell_options stand_ins obstacles diagnosis

        {_imports("staff", "demand", "requests", "history", "roster")}
        {_imports("patterns", "time_demand", "duties", "tasks")}
        rota_set_up rota_roll_out rota_sample_people rota_save_as_pattern
        patterns patterns_people patterns_people_edit patterns_edit patterns_length patterns_week
        patterns_rename patterns_offer patterns_delete adopt_patterns
        time_demand time_demand_dates time_demand_slots time_demand_edit
        {_grid("duties", "copy", "clear")}
        {_grid("tasks", "clear")} {_grid("day_plan")} {_grid("day_plan_people")}
        """,
        Need.PLAN,
    ),
    **_routes("approve_roster send_roster_back", Need.APPROVE),
    **_routes(
        """
        unit_settings unit_delete
        members member member_remove member_reset_link invitation_revoke
        """,
        Need.ADMINISTER,
    ),
}


def need_of(request: HttpRequest) -> Need:
    name = request.resolver_match.view_name if request.resolver_match else ""
    read, post = ACCESS.get(name, UNSTATED)
    return read if request.method in ("GET", "HEAD") else post
