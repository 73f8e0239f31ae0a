"""Reports from the binary that HYPEROT names, opened as local files in headless Chromium."""

import json
import os
import shutil
import subprocess

import numpy as np
import pytest
from playwright.sync_api import sync_playwright

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Report:
    """A page, with the result that it shows."""

    def __init__(self, page, result):
        self.page = page
        self.result = result

    def settle(self):
        """Waits until the pictures are drawn as they stay."""
        self.page.wait_for_function(
            "[disk, model, ...sheets]"
            ".every((s) => !s || !s.frame && s.raster && s.raster === s.rasters[1])"
        )

    def pixel(self, point, figure="disk"):
        """Where a point of the disk, as a complex number, is in the window."""
        stage = self.page.locator(f"#{figure} .stage")
        stage.evaluate("(element) => element.scrollIntoView({ block: 'nearest' })")
        box = stage.bounding_box()
        return (
            box["x"] + box["width"] * (0.5 + 0.49 * point.real),
            box["y"] + box["height"] * (0.5 - 0.49 * point.imag),
        )

    def hover(self, point, figure="disk"):
        """The lines of the description that the pointer brings up."""
        self.page.mouse.move(*self.pixel(point, figure))
        return self.tip()

    def tip(self):
        tip = self.page.locator("#tip")
        return tip.text_content().split("\n") if tip.is_visible() else []

    def site_at(self, point, figure="disk"):
        words = [line.split() for line in self.hover(point, figure)]
        return next((int(line[1]) for line in words if line[0] in ("site", "vertex")), None)

    def drag(self, start, end, figure="disk"):
        self.page.mouse.move(*self.pixel(start, figure))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(end, figure))
        self.page.mouse.up()
        self.settle()

    def picture(self, figure="disk"):
        self.page.mouse.move(0, 0)
        self.settle()
        canvases = self.page.locator(f"#{figure} canvas")
        return hash(tuple(canvases.evaluate_all("(all) => all.map((c) => c.toDataURL())")))


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert chromium, "install chromium, or name the browser in CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=FLAGS)


@pytest.fixture
def hyperot(tmp_path):
    def run(*arguments, points=None):
        if points is not None:
            rows = np.column_stack([np.real(points), np.imag(points)])
            np.savetxt(tmp_path / "given.csv", rows, delimiter=",")
        command = [os.environ["HYPEROT"], *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    return run


@pytest.fixture
def open_report(browser, hyperot, tmp_path):
    """Runs a command and opens its report. A script error or any further request fails the test."""
    context = browser.new_context(
        viewport={"width": 1400, "height": 800}, offline=True, reduced_motion="reduce"
    )
    address, faults = (tmp_path / "report.html").as_uri(), []

    def open_report(*arguments, points=None):
        hyperot(*arguments, "-o", "result.json", "--plot", "report.html", points=points)
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("request", lambda request: request.url == address or faults.append(request.url))
        page.goto(address)
        report = Report(page, json.loads((tmp_path / "result.json").read_text()))
        report.settle()
        return report

    yield open_report
    context.close()
    assert not faults
