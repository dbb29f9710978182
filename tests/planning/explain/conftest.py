from tests.planning.rosters.conftest import plan, planner, show

__all__ = ["plan", "planner", "show"]
