"""The page in headless Chromium. The tests share one tab, because software WebGL is slow to start."""

import base64
import io
import json

import numpy as np
import pytest
import yaml
from matplotlib.image import imread

from heatsink_cad import solve
from heatsink_cad.explore.examples import FOLDER
from tests.commands import heatsink_cad, saved
from tests.explore.servers import Server, eventually
from tests.specs import TO_220, spec

COUNT, HEIGHT, POWER = "sink.straight.count", "sink.fin_height", "sources[0].power"
SPEC = spec(sink={"fin_height": 20})


class Tab:
    def __init__(self, page, address):
        self.page, self.address, self.faults = page, address, []
        page.set_default_timeout(180_000)
        page.on("pageerror", self.faults.append)
        page.on("console", lambda line: line.type == "error" and self.faults.append(line.text))
        page.on("request", lambda sent: address[:-1] in sent.url or self.faults.append(sent.url))
        page.goto(address)
        self.settle()

    def settle(self):
        self.page.wait_for_selector("main[aria-busy=false]")

    def example(self, name):
        self.page.select_option("#preset", name)
        self.settle()

    def box(self, key):
        return self.page.locator(f'[data-key="{key}"] input[type=number]')

    def type(self, key, value, wait=True):
        self.box(key).fill(str(value))
        self.box(key).press("Enter")
        if wait:
            self.settle()

    def press(self, selector, *keys):
        self.page.focus(selector)
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def figure(self, key):
        return float(self.page.get_attribute(f'[data-figure="{key}"]', "data-value"))

    def spec(self):
        return yaml.safe_load(self.page.text_content("#spec"))

    def picture(self):
        return imread(io.BytesIO(self.page.locator("#stage canvas").screenshot()))[..., :3]

    def download(self, button, folder):
        with self.page.expect_download() as started:
            self.page.press(button, "Enter")
        started.value.save_as(path := folder / started.value.suggested_filename)
        return path

    def assert_shows(self, data):
        result = solve(data)
        for key in ("r_sa_k_w", "fin_efficiency", "h_w_m2k", "wetted_area_mm2", "mass_g"):
            assert self.figure(key) == pytest.approx(result[key], rel=1e-7)
        junction = max(source["junction_c"] for source in result["sources"])
        assert self.page.text_content("[data-figure=junction_c]") == f"{junction:.1f}"
        assert self.page.text_content("#status").lower() == result["status"]


@pytest.fixture(scope="module")
def shared_tab(browser, tmp_path_factory):
    with Server(saved(tmp_path_factory.mktemp("spec"), "mon réglage", SPEC)) as server:
        permissions = ["clipboard-read", "clipboard-write"]
        page = browser.new_page(viewport={"width": 1000, "height": 700}, permissions=permissions)
        yield Tab(page, server.address)


@pytest.fixture
def tab(shared_tab):
    shared_tab.example("opened")
    yield shared_tab
    shared_tab.page.unroute_all(behavior="ignoreErrors")
    faults, shared_tab.faults[:] = list(shared_tab.faults), []
    assert faults == []


def changed(count=7, height=20, power=5, **keys):
    fins = {"fin_height": height, "straight": {"count": count, "thickness": 1.5}}
    return spec([TO_220 | {"power": power}], fins, **keys)


def test_a_lid_is_added_drawn_and_moved(tab):
    before = tab.picture()
    tab.page.select_option('[id="cooling.nearby.tips"]', "endless")
    tab.settle()
    tab.type("cooling.nearby.tips.gap", 3)
    tab.assert_shows(changed(cooling={"nearby": [{"side": "tips", "gap": 3}]}))
    assert np.mean(np.abs(tab.picture() - before).max(axis=-1) > 0.03) > 0.1


def test_the_keyboard_moves_the_controls_and_the_figures_are_those_of_solve(tab):
    tab.assert_shows(SPEC)
    tab.press(f'[id="{COUNT}"]', "ArrowRight", "ArrowRight")
    tab.type(POWER, 12.25)
    tab.assert_shows(changed(count=9, power=12.25))
    assert tab.page.text_content("#status") == "Fail"
    assert "passes" in tab.page.text_content("#notes .remedy")
    tab.press("#air input:checked", "ArrowRight")
    tab.press('[id="cooling.velocity"]', "ArrowRight")
    tab.press('[id="cooling.orientation"]', "ArrowDown")
    tab.assert_shows(changed(count=9, power=12.25, cooling={"velocity": 2.1, "orientation": "up"}))


def test_each_family_is_drawn_in_colour_and_can_be_turned(tab):
    pictures = []
    for family in ("pin", "radial", "straight"):
        steps = 2 if family == "straight" else 1  # by way of a profile
        for _ in range(steps):
            tab.press('[id="sink.family"] input:checked', "ArrowRight")
        assert tab.spec()["sink"]["family"] == family
        tab.assert_shows(tab.spec())
        assert tab.page.locator(".chart svg:visible").count() == 4
        pictures.append(tab.picture())
    tab.press("#stage canvas", "ArrowLeft", "ArrowLeft")
    pictures.append(tab.picture())
    masks = [np.ptp(picture, axis=2) > 0.2 for picture in pictures]
    assert min(mask.mean() for mask in masks) > 0.05
    assert np.mean(np.diff(masks, axis=0), axis=(1, 2)).min() > 0.01


def test_a_late_reply_never_wins(tab):
    held = []
    tab.page.route("**/api/rate", lambda route: held.append(route), times=1)
    tab.type(COUNT, 4, wait=False)
    tab.type(COUNT, 9)
    tab.assert_shows(changed(count=9))
    with tab.page.expect_request_finished():
        held[0].continue_()
    tab.page.wait_for_timeout(300)
    tab.assert_shows(changed(count=9))
    assert tab.box(COUNT).input_value() == "9"


def test_a_late_search_does_not_undo_a_newer_move(tab):
    held = []
    tab.page.route("**/api/best", lambda route: held.append(route), times=1)
    tab.page.press("#best", "Enter")
    tab.type(COUNT, 4, wait=False)
    tab.page.wait_for_selector('#spec:has-text("count: 4")', state="attached")
    held[0].continue_()
    tab.page.wait_for_selector('#toast:has-text("not used")')
    tab.assert_shows(changed(count=4))


def test_an_impossible_sink_gives_a_message_and_keeps_the_last_picture(tab):
    tab.page.locator("#stage").scroll_into_view_if_needed()
    before = tab.picture()
    tab.type(COUNT, 40)
    message = tab.page.text_content(f'[data-key="{COUNT}"] .note')
    assert message and message in tab.page.inner_text("#impossible")
    above_the_message = np.s_[: len(before) // 2]
    assert np.abs(tab.picture() - before)[above_the_message].mean() < 1e-3
    tab.assert_shows(SPEC)
    assert tab.page.is_disabled("#yaml")
    tab.type("sink.width", 200)
    assert tab.page.is_hidden("#impossible")
    assert tab.spec()["sink"]["straight"]["count"] == 40


def test_a_reload_loses_nothing_not_even_the_pinned_design_or_a_mistake(tab):
    pinned = tab.page.text_content("[data-figure=r_sa_k_w]")
    tab.page.press("#pin", "Enter")
    tab.page.wait_for_selector("#compare")
    tab.type(HEIGHT, 15)
    tab.type(COUNT, 40)
    tab.page.reload()
    tab.page.wait_for_selector("#compare")
    tab.settle()
    tab.assert_shows(changed(height=15))
    assert tab.box(COUNT).input_value() == "40"
    assert tab.page.is_visible("#impossible")
    assert f"pinned {pinned}" in tab.page.text_content("#leads")
    assert tab.page.text_content("#differences") == "Height 20 › 15 mm"
    tab.press("#swap", "Enter")
    tab.page.wait_for_selector('#differences:has-text("15 › 20")')
    tab.assert_shows(SPEC)
    tab.page.press("#unpin", "Enter")


def test_find_the_best_moves_the_sliders_and_back_undoes_it(tab):
    tab.type(COUNT, 3)
    tab.page.press("#best", "Enter")
    tab.page.wait_for_selector('#toast:has-text("The best of")')
    searched = spec(sink={"fin_height": {"max": 20}, "straight": {}})
    assert tab.box(COUNT).input_value() == str(solve(searched)["sink"]["straight"]["count"])
    tab.assert_shows(searched)
    tab.settle()
    tab.page.go_back()
    tab.page.wait_for_selector('#spec:has-text("count: 3")', state="attached")


def test_the_map_takes_clicks_and_arrow_keys(tab):
    tab.page.locator("#map").scroll_into_view_if_needed()
    x, y = tab.page.eval_on_selector("#map svg", "map => [map.scale('x').apply(5), map.scale('y').apply(10)]")
    tab.page.click("#map svg", position={"x": x, "y": y})
    tab.settle()
    tab.assert_shows(changed(count=5, height=10))
    tab.press("#map", "ArrowRight")
    tab.assert_shows(changed(count=6, height=10))


def test_the_downloads_are_of_the_part_on_show(tab, tmp_path):
    tab.type(COUNT, 4, wait=False)
    path = tab.download("#yaml", tmp_path)
    assert path.name == "mon réglage.yaml"
    assert heatsink_cad("build", "--quick", path, "--out", tmp_path).returncode == 0
    built = tmp_path / "mon réglage"
    result = json.loads((built / "result.json").read_bytes())
    assert result["sink"]["straight"]["count"] == 4
    assert (result["r_sa_k_w"], result["mass_g"]) == (tab.figure("r_sa_k_w"), tab.figure("mass_g"))
    assert tab.download("#step", tmp_path).read_bytes() == (built / "mon réglage.step").read_bytes()
    assert result["spec_sha256"][:12] in tab.download("#report", tmp_path).read_text(encoding="utf-8")
    tab.page.press("#copy", "Enter")
    tab.page.wait_for_selector('#toast:has-text("clipboard")')
    assert tab.page.evaluate("navigator.clipboard.readText()") == path.read_text(encoding="utf-8")


def test_names_stay_text(tab):
    name = "<b>Q_1</b> & co"
    sources = [{"name": name, "power": 5, "r_jc": 45}, {"name": "<i>", "power": 0}]
    data = spec(sources, {"material": {"name": name, "conductivity": 100, "density": 2000}})
    state = base64.urlsafe_b64encode(json.dumps({"state": {"spec": data}}).encode()).decode()
    tab.page.goto(f"{tab.address}#{state}")
    tab.page.wait_for_selector("#source")
    for place in ("#leads dt", "#chain small", "#source", "#notes", '[id="sink.material"]'):
        assert name in tab.page.text_content(place)


def test_a_damaged_address_starts_afresh_and_says_so(tab):
    tab.type(COUNT, 4)
    tab.page.goto(tab.page.evaluate("location.href")[:-20])
    tab.page.wait_for_selector('#toast:has-text("damaged")')
    tab.settle()
    tab.assert_shows(SPEC)


def test_it_fits_a_phone_in_the_dark_and_every_input_has_a_name(tab):
    tab.example("fan-inverter")
    tab.page.set_viewport_size({"width": 340, "height": 700})
    tab.page.emulate_media(color_scheme="dark")
    tab.page.wait_for_selector("#ticker")
    tab.page.locator("#map svg").scroll_into_view_if_needed()
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= 340
    assert imread(io.BytesIO(tab.page.screenshot()))[..., :3].mean() < 0.35
    unnamed = "all => all.filter(each => !each.labels.length && !each.ariaLabel).map(each => each.outerHTML)"
    assert tab.page.eval_on_selector_all("input, select", unnamed) == []


def test_a_long_drag_ends_where_the_slider_does_and_the_address_follows(tab):
    drag = """async (slider) => {
        for (let step = 0; step <= 300; step++) {
            slider.value = 28 - (step % 20);
            slider.dispatchEvent(new Event("input"));
            if (step % 50 === 0) await new Promise(requestAnimationFrame);
        }
    }"""
    tab.page.eval_on_selector(f'[id="{HEIGHT}"]', drag)
    tab.settle()
    tab.assert_shows(changed(height=30))

    def in_address():
        saved = json.loads(base64.urlsafe_b64decode(tab.page.evaluate("location.hash")[1:] + "=="))
        return saved["state"]["spec"]["sink"]["fin_height"] == 30 and saved["edits"] == []

    eventually(in_address, seconds=30)


def test_a_dxf_is_dropped_slid_and_saved(tab, tmp_path):
    drop = """(text) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "<i>mine.dxf"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    tab.page.evaluate(drop, (FOLDER / "two-sided.dxf").read_text(encoding="utf-8"))
    tab.page.wait_for_selector("#section-chart .metal")
    tab.type("sink.length", 65)
    assert tab.page.locator("#length-chart svg").is_visible() and not tab.page.locator("#map").is_visible()
    result = solve(tab.download("#yaml", tmp_path))
    assert (result["sink"]["profile"], result["sink"]["length"]) == ("<i>mine.dxf", 65)
    assert tab.figure("r_sa_k_w") == pytest.approx(result["r_sa_k_w"], rel=1e-6)


def test_a_sink_on_a_board_is_turned_over(tab):
    def green(picture):
        return np.mean(picture[..., 1] > picture[..., [0, 2]].max(axis=-1) + 0.1)

    tab.example("on-a-board")
    assert green(tab.picture()) > 0.002 and "a pedestal of 1.1 mm" in tab.page.text_content("#fit")
    tab.page.click("#underside")
    assert tab.page.locator("#names span").all_text_contents() == ["U1", "Q1", "Q2", "Q3"]
    assert green(tab.picture()) == 0
    tab.page.click("#underside")
