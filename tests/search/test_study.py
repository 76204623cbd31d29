"""The figures behind the report's plots."""

import numpy as np
import pytest

from heatsink_cad.search.study import study_of
from heatsink_cad.search.sweep import sweep
from tests.specs import TO_220, solved, spec

SEARCHED = {
    "fin_height": {"min": 10, "max": 35, "step": 5},
    "straight": {"count": {"min": 4, "max": 20}, "thickness": [1.5, 2.5]},
}


@pytest.fixture(scope="module")
def study():
    return study_of(solved(spec(sink=SEARCHED)))


def test_the_winner_is_the_lowest_makeable_point_of_its_map(study):
    (plane,), sink = study.maps, study.solution.winner.sink
    count, height = np.unravel_index(np.where(plane.makeable, plane.r_sa, np.inf).argmin(), plane.r_sa.shape)
    assert (plane.counts[count], plane.heights[height]) == (sink.count, sink.fin_height)
    assert np.array_equal(np.logical_or.reduce(list(plane.broken.values())), ~plane.makeable)
    assert plane.gap[:, 0] == pytest.approx((0.05 - plane.counts * sink.thickness) / (plane.counts - 1))


def test_each_front_is_exactly_the_undominated_candidates(study):
    everything = sweep(study.solution.winner.grid)
    r_sa = everything.r_sa[everything.makeable]
    for front in study.fronts:
        sizes = everything.sizes[front.objective][everything.makeable]
        beaten = ((sizes[:, None] >= sizes) & (r_sa[:, None] > r_sa)).any(axis=1)
        assert [point.r_sa for point in front.points] == pytest.approx(sorted(r_sa[~beaten], reverse=True))
        assert 0 < front.knee < len(front.points) - 1


def test_a_sensitivity_is_the_difference_between_two_ratings(study):
    sink, steps = study.solution.winner.sink, {(s.input, s.step): s for s in study.sensitivities}
    wider = {"width": 55, "straight": {"count": int(sink.count), "thickness": sink.thickness * 1e3}}
    change = solved(spec(sink=wider)).rating.r_sa - study.solution.rating.r_sa
    assert steps["width", "+5 mm"].r_sa_change == pytest.approx(change)
    assert steps["width", "+5 mm"].temperature_change == pytest.approx(5 * change)
    assert steps["width", "+5 mm"].blocked_by == "fixed by the spec"
    assert steps["fin height", "+5 mm"].blocked_by
    assert not steps["fin count", "+1"].blocked_by


def test_a_fin_on_a_solid_hub_is_as_warm_as_its_efficiency_says():
    fins = {"count": 12, "thickness": 0.5, "hub_diameter": 14}
    sink = {"diameter": 50, "base_thickness": 2, "fin_height": 30, "radial": fins}
    study = study_of(solved({"sources": [{"power": 7, "size": [15, 15]}], "sink": sink}))
    rise, conduction = study.fin_rise[1], study.solution.rating.conduction
    assert rise[0] < conduction.hottest_rise
    assert rise.mean() / rise[0] == pytest.approx(conduction.fin_efficiency, abs=0.003)


def test_the_curves_pass_through_the_design_point(study):
    r_sa = float(study.solution.rating.r_sa)
    assert np.interp(TO_220["power"], study.power_curve.powers, study.power_curve.rises) == pytest.approx(
        5 * r_sa, rel=2e-3
    )
    assert study.speed_curve.r_sa[0] == pytest.approx(r_sa)
    assert np.all(np.diff(study.speed_curve.r_sa) < 0)
