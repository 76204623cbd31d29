"""A shaped spec through the model, the page and a build; and an extruded shape as a profile."""

from dataclasses import replace

import numpy as np
import pytest

import heatsink_cad
from heatsink_cad.cli.display import _words
from heatsink_cad.errors import SpecError
from heatsink_cad.explore.answers import rating_answer
from heatsink_cad.explore.state import opened
from heatsink_cad.geometry.rules.die import soundings
from heatsink_cad.geometry.shapes.designs import design_with, extruded_design, with_correction
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.refine.correction import corrected
from heatsink_cad.result import sink_keys
from heatsink_cad.search.changes import changed_design
from heatsink_cad.search.solution import solve_design
from heatsink_cad.spec.loader import load_data, load_text
from heatsink_cad.spec.resolved import resolved_text
from heatsink_cad.thermal.section.mesh import metal_of, passage_mesh
from heatsink_cad.thermal.shape.conduction import conduct_shape
from tests.shapes.parts import part_of, random_shape, regular, shaped, spec_of


def stepped(shape):
    """Thick in the middle, with tapered fins that fall away to the sides."""
    blades = (replace(b, top=(0.021 - abs(b.start[0]) / 4,), tip=(0.001,)) for b in shape.blades)
    return replace(shape, base=((0.002, 0.003, 0.009, 0.003, 0.002),), blades=tuple(blades))


@pytest.mark.parametrize(
    ("name", "cooling"),
    [
        ("screwed", {"orientation": ["vertical", "up"], "dust": 0.2}),
        ("plates", {"flow": 0.002}),
        ("forged", {"back": "exposed", "nearby": [{"side": "tips", "gap": 5}]}),
        ("radial", {"orientation": "up"}),
        ("sunflower", {"velocity": 2}),
    ],
)
def test_a_regular_part_rates_the_same_as_a_shape(name, cooling):
    """Two independent methods of conduction, in the same air."""
    design = load_data(spec_of(name, cooling=cooling))
    plain = solve_design(design)
    as_shape = solve_design(design_with(design, plain.part, shape_of(plain.part)))
    assert as_shape.rating.r_sa == pytest.approx(plain.rating.r_sa, rel=0.015)
    assert as_shape.winner.size("cost") == pytest.approx(plain.winner.size("cost"), rel=0.005)
    assert as_shape.uncertainty.high - as_shape.rating.r_sa > plain.uncertainty.high - plain.rating.r_sa
    assert any("CFD has not checked" in warning for warning in as_shape.warnings)


def test_interpolated_conduction_is_that_of_a_solve_at_the_very_point():
    design = load_data(spec_of("plates", cooling={"flow": 0.001}))
    part = part_of(design)
    rating = solve_design(design_with(design, part, stepped(shape_of(part)))).rating
    heated = rating.conduction_inputs()
    conductance = float(heated.h * heated.measures.wetted_area)
    sizes = float(heated.conductivity), conductance, design.sources
    field = conduct_shape(rating.transfer.route.shape, *sizes, capacity_rate=float(heated.capacity_rate))
    assert rating.r_sa == pytest.approx(field.resistances[0, 0], rel=0.002)


def test_a_corrected_design_gives_what_cfd_found_with_a_narrower_band_and_no_warning():
    before = solve_design(shaped("plates", stepped(shape_of(regular("plates")[1])))[0])
    rise = 0.93 * float(before.rating.conduction.source_rise[0])
    after = solve_design(corrected(before, [rise], rise + 1))
    assert after.rating.r_sa * after.rating.power == pytest.approx(rise, rel=1e-4)
    assert after.uncertainty.high / after.rating.r_sa < before.uncertainty.high / before.rating.r_sa
    assert not any("CFD has not checked" in warning for warning in after.warnings)


@pytest.mark.parametrize("cooling", [{}, {"velocity": 1}])
def test_the_report_takes_no_credit_from_cfd_in_air_that_cfd_did_not_have(cooling):
    design = load_data(spec_of("plates", cooling=cooling))
    before = solve_design(design_with(design, part := part_of(design), shape_of(part)))
    after = solve_design(with_correction(before.design, 1.2))
    assert after.rating.r_sa < 0.95 * before.rating.r_sa
    others = [
        [each.fan_stopped] if cooling else [setting.candidate for setting in each.usual_settings]
        for each in (before, after)
    ]
    assert others[0]
    for one, other in zip(*others, strict=True):
        assert other.rating.r_sa == pytest.approx(one.rating.r_sa)


def test_a_shape_that_is_too_hot_gets_remedies_that_leave_it_as_it_is():
    design = load_data(spec_of("plates", goal={"max_r_sa": 6}))
    part = part_of(design)
    result = heatsink_cad.solve(design_with(design, part, stepped(shape_of(part))).origin.data)
    assert result["status"] == "fail"
    assert [
        words for words in ("heatsink-cad refine", "More air") if words not in " ".join(result["remedies"])
    ] == []
    assert _words(result).startswith("5 shaped fins, 1 to 2 mm thick")


def test_an_extruded_shape_is_a_profile_with_the_mass_and_cost_of_a_custom_extrusion():
    design, part = regular("extruded")
    plain, drawn = solve_design(design), solve_design(extruded_design(design, part, shape_of(part)))
    assert drawn.part.mass == pytest.approx(plain.part.mass, rel=3e-4)  # with its fillets
    assert drawn.winner.size("cost") == pytest.approx(plain.winner.size("cost"), rel=1e-4)
    assert drawn.part.second_operations == plain.part.second_operations
    found = {name: value for name, (value, _) in soundings(drawn.part.route.profile).items()}
    assert [found[name] for name in ("min_fin", "min_gap", "min_base")] == pytest.approx(
        [0.002, 0.0095, 0.005]
    )
    with pytest.raises(SpecError, match="varies along y"):
        extruded_design(design, part, replace(shape_of(part), base=((0.004,), (0.005,))))


def test_a_profile_keeps_what_cfd_found_until_its_length_changes():
    design, part = regular("extruded")
    before = solve_design(extruded_design(design, part, shape_of(part)))
    rise = 0.97 * float(before.rating.conduction.source_rise[0])
    after = solve_design(corrected(before, [rise], rise + 1))
    again = solve_design(load_text(resolved_text(after.design, sink_keys(after.winner))))
    assert (again.rating.r_sa * again.rating.power, again.warnings) == (pytest.approx(rise, rel=1e-4), ())
    assert changed_design(again.design, {("sink", "length"): 41}).sink.routes[0].cfd.applied == 1


def test_only_a_section_that_needs_a_new_die_is_held_to_the_limits_of_extrusion():
    corners = [[-10, 0], [10, 0], [10, 3], [0.3, 3], [0.3, 20], [-0.3, 20], [-0.3, 3], [-10, 3]]
    for die, faults in ("existing", ()), ("new", ("walls under 1 mm", "height over 20 times the thickness")):
        sink = {"profile": {"corners": corners, "die": die}, "length": 30}
        assert part_of(load_data(spec_of("plates", sink=sink))).broken == faults


def test_the_passages_between_fins_of_different_heights_fill_their_hull():
    design, part = regular("extruded")
    profile = extruded_design(design, part, stepped(shape_of(part))).sink.routes[0].profile
    hull = metal_of(profile).convex_hull
    assert passage_mesh(profile, hull).areas.sum() == pytest.approx(hull.area - profile.area, rel=1e-6)


@pytest.mark.parametrize("name", ["pins", "sunflower"])
def test_the_page_shows_the_shape_and_goes_to_its_regular_part_and_back(name):
    solution = solve_design(shaped(name, random_shape(*regular(name), seed=2))[0])
    state = opened(solution.design, solution.choice)
    shown = rating_answer(state, [])
    assert shown["figures"]["r_sa_k_w"] == pytest.approx(solution.rating.r_sa)
    tops = [np.reshape(body["vertices"], (-1, 3))[:, 2].max() for body in shown["scene"]["bodies"]]
    assert max(tops) == pytest.approx(solution.part.sink.top * 1e3, abs=0.1)
    assert np.isfinite(shown["scene"]["temperatures"]["range_c"]).all()
    assert not any(control["key"] == "sink.fin_height" for control in shown["controls"])
    plain = rating_answer(state, [("sink.shape", "regular")])
    assert plain["figures"]["mass_g"] == pytest.approx(regular(name)[1].mass * 1e3)
    back = rating_answer(state, [("sink.shape", "regular"), ("sink.fin_height", 9), ("sink.shape", "shaped")])
    assert back["figures"] == shown["figures"]


def test_a_build_writes_the_usual_files_and_3d_conduction_agrees(tmp_path):
    design, _ = shaped("plates", stepped(shape_of(regular("plates")[1])))
    result = heatsink_cad.build(design.origin.data, tmp_path)
    assert [check["name"] for check in result["checks"] if not check["passed"]] == []
    assert result["conduction_3d"]["r_sa_k_w"] == pytest.approx(result["r_sa_k_w"], rel=0.01)
    report = (tmp_path / "plates" / "report.md").read_text(encoding="utf-8")
    assert "5 shaped fins" in report
    assert "## Maps" not in report
