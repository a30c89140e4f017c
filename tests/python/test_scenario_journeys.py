"""Sources, journeys, doors, zones and counting lines, from the keys of a scenario."""

from collections import Counter

import pytest
import shapely
from shapely import LineString, box

from libcrowd.scenario import Simulation, load_scenario

CORRIDOR = {"walkable": box(0, 0, 12, 4), "exits": {"end": box(11, 0, 12, 4)}, "duration": 120}
WALKER = {"at": [1, 2], "speed": 1}


def run(**keys):
    return Simulation(load_scenario(CORRIDOR | keys)).run()


def about(seconds):
    return pytest.approx(seconds, abs=0.6)


def test_a_reaction_time_delays_setting_off():
    assert run(people=[WALKER | {"exit": "end", "reaction_time": 5}]).egress_time == about(15)


def test_a_zone_slows_those_in_it():
    zones = {"sand": {"area": box(4, 0, 7, 4), "speed_factor": 0.5}}
    assert run(people=[WALKER | {"exit": "end"}], zones=zones).egress_time == about(13)


def test_a_counting_line_has_times_and_directions():
    lines = {"with": LineString([(6, 4), (6, 0)]), "against": LineString([(8, 0), (8, 4)])}
    crossings = run(people=[WALKER | {"exit": "end"}], counting_lines=lines).crossings
    assert crossings == [("with", 1, about(5), 1), ("against", 1, about(7), -1)]


def test_people_wait_for_a_door_that_will_open():
    door = {"shape": LineString([(2, 0), (2, 4)]), "open": False}
    people = [WALKER | {"exit": "end"}]
    assert run(people=people, doors={"gate": door}).ending == "no_route"
    outcome = run(people=people, doors={"gate": door | {"schedule": [{"time": 8, "open": True}]}})
    assert (outcome.status, outcome.egress_time) == (0, about(18))
    assert outcome.door_states == [("gate", 0, False), ("gate", about(8), True)]


def test_sources_are_numbered_after_people_and_end_the_run_when_done():
    sources = {
        "steady": {"at": [1, 1], "rate": 0.5, "start": 1, "limit": 3, "exit": "end"},
        "train": {"area": box(0, 2, 2, 4), "timetable": [{"time": 20, "count": 4}], "exit": "end"},
    }
    outcome = run(people=[{"at": [5, 3.5], "name": "guard"}], sources=sources)
    assert outcome.status == 0
    assert [(each.id, each.origin, each.appeared, each.exit) for each in outcome.people] == [
        (1, "guard", 0, None),
        *((2 + n, "steady", about(1 + 2 * n), "end") for n in range(3)),
        *((5 + n, "train", about(20), "end") for n in range(4)),
    ]


def test_a_source_that_never_ends_runs_out_of_time():
    outcome = run(sources={"tap": {"at": [10, 2], "rate": 0.1, "exit": "end"}}, duration=5)
    assert (outcome.ending, outcome.unfinished_sources) == ("time_out", ["tap"])


def test_a_journey_passes_its_waypoint_and_pauses_in_its_waiting_area():
    outcome = run(
        people=[WALKER | {"journey": "errand"}],
        waypoints={"far": {"at": [8.5, 2]}},
        waiting_areas={"desk": {"area": box(3, 1, 4, 3), "wait": 6}},
        journeys={"errand": ["far", "desk", "end"]},
    )
    assert outcome.egress_time == pytest.approx(7 + 4 + 6 + 7, abs=2)


def test_a_waiting_area_releases_as_many_as_it_is_told():
    outcome = run(
        groups=[{"area": box(0, 0, 3, 4), "count": 5, "journey": "board"}],
        waiting_areas={"pen": {"area": box(6, 0, 9, 4), "release": [{"time": 15, "count": 2}, 30]}},
        journeys={"board": ["pen", "end"]},
    )
    assert sorted(each.finished // 15 for each in outcome.people) == [1, 1, 2, 2, 2]


def test_branches_follow_their_weights_and_meet_again():
    outcome = run(
        walkable=box(0, 0, 30, 20),
        exits={"end": box(29, 0, 30, 20)},
        sources={"in": {"area": box(1, 5, 3, 15), "rate": 4, "limit": 160, "journey": "out"}},
        waypoints={"north": {"area": box(14, 16, 16, 20)}, "south": {"area": box(14, 0, 16, 4)}},
        journeys={"out": [{"branch": {"north": 3, "low road": 1}}, "end"], "low road": ["south"]},
        counting_lines={"high": LineString([(15, 20), (15, 10)])},
    )
    assert Counter(each.exit for each in outcome.people) == {"end": 160}
    assert sum(each.direction for each in outcome.crossings) == pytest.approx(120, abs=16)


def test_a_journey_may_end_in_a_waypoint():
    outcome = run(
        people=[WALKER | {"journey": "sit"}],
        waypoints={"seat": {"area": shapely.Point(6, 2).buffer(1)}},
        journeys={"sit": ["seat"]},
    )
    assert (outcome.status, outcome.egress_time, outcome.people[0].exit) == (0, about(4), None)
