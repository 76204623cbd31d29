import os

import pytest

from tests.explore.servers import Server


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="module")
def browser(needs_program):
    from playwright.sync_api import sync_playwright

    program = needs_program("chromium", "chromium-browser", "google-chrome")
    options = ["--disable-background-networking", "--enable-unsafe-swiftshader"]
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program, args=options, chromium_sandbox=not as_root)
