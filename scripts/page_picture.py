"""Remake docs/images/explore.png: python scripts/page_picture.py. Needs Chromium, and the test extra."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[1]
SPEC, PICTURE = ROOT / "designs" / "compare-families.yaml", ROOT / "docs" / "images" / "explore.png"
COMMAND = [sys.executable, "-m", "heatsink_cad", "explore", str(SPEC), "--port", "0", "--no-browser"]

chromium = shutil.which("chromium") or shutil.which("google-chrome") or sys.exit("Install Chromium first.")
with subprocess.Popen(COMMAND, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as driver:
    try:
        browser = driver.chromium.launch(
            executable_path=chromium,
            args=["--disable-background-networking", "--enable-unsafe-swiftshader"],
            chromium_sandbox=os.name == "nt" or os.geteuid() != 0,
        )
        page = browser.new_page(viewport={"width": 1440, "height": 910}, device_scale_factor=1.25)
        page.set_default_timeout(120_000)
        page.goto(server.stdout.readline().strip())
        page.wait_for_selector("main[aria-busy=false]")
        page.screenshot(path=PICTURE)
    finally:
        server.terminate()
