"""What a reader does with a report, against `hyperot map` and the result file."""

import json

import numpy as np
import pytest


def scattered(count, radius, seed=1):
    random = np.random.default_rng(seed)
    return radius * np.sqrt(random.random(count)) * np.exp(2j * np.pi * random.random(count))


def glide(start, end):
    """The translation along the geodesic from one point to another."""

    def shift(by, z):
        return (z + by) / (1 + np.conj(by) * z)

    return lambda z: shift(start, shift(shift(-start, end), shift(-start, z)))


def assert_shows(report, hyperot, source=lambda z: z, radius=0.8):
    """Each point of the picture shows the cell of its `source`, unless it is next to a side."""
    probes = scattered(30, radius, seed=2)
    around = probes[:, None] + 0.006 * np.array([0, 1, 1j, -1, -1j])
    lines = hyperot("map", "result.json", "given.csv", points=source(around).ravel()).split()
    sites = np.array([int(line.split(",")[0]) for line in lines[1:]]).reshape(around.shape)
    clear = np.ptp(sites, axis=1) == 0
    assert clear.sum() >= 15
    assert [report.site_at(probe) for probe in probes[clear]] == sites[clear, 0].tolist()


def test_hovering_tells_label_mass_and_height(open_report, tmp_path):
    label = "</script><img src=x onerror=alert(1)> <!-- é&数"
    table = f"label,x,y,mass\n{label},0.4,0,3\nb,-0.3,0.3,2\nc,-0.3,-0.3,1\n"
    (tmp_path / "points.csv").write_text(table, encoding="utf-8")
    report = open_report("solve", "points.csv", "--domain", "ball:3")
    name, *lines = report.hover(0.6)
    values = {line.split()[0]: float(line.split()[1]) for line in lines}
    mass = np.pi * (np.cosh(3) - 1)
    expected = {"site": 0, "mass": mass, "target": mass, "height": report.result["heights"][0]}
    assert name == label
    assert values == pytest.approx(expected, rel=1e-5)
    assert report.hover(0.95) == []
    assert report.page.locator("#chart circle").count() == len(report.result["iterations"])


def test_dragging_is_an_isometry(open_report, hyperot):
    report = open_report("diagram", "given.csv", "--domain", "plane", points=scattered(25, 0.8))
    assert_shows(report, hyperot)
    first = report.picture()
    report.drag(0.5 + 0.2j, -0.1 + 0.3j)
    assert_shows(report, hyperot, glide(-0.1 + 0.3j, 0.5 + 0.2j))
    report.page.click("#reset")
    assert report.picture() == first


def test_dragging_crosses_the_cover(open_report, hyperot):
    report = open_report("solve", "given.csv", "--surface", "bolza", points=scattered(12, 0.9))
    assert_shows(report, hyperot, radius=0.9)
    start, end = 0.75 + 0.25j, -0.7 - 0.1j
    for _ in range(3):
        report.drag(start, end)
    # That is farther than any copy in the file.
    back = glide(end, start)
    assert_shows(report, hyperot, lambda z: back(back(back(z))))


def test_each_switch_changes_the_picture(open_report):
    report = open_report("solve", "given.csv", "--surface", "bolza", points=scattered(12, 0.6))
    pictures = [report.picture()]
    for layer in "triangulation", "centroids", "arrows", "sites", "cover", "domain", "cells":
        report.page.click(f"[name={layer}]")
        pictures.append(report.picture())
    assert len(set(pictures)) == len(pictures)
    assert report.page.locator("#model").is_hidden()


def test_searching_and_zooming_reach_a_small_cell(open_report):
    report = open_report("diagram", "given.csv", "--domain", "plane", points=scattered(3000, 0.99))
    report.page.fill("#find input", "1234")
    report.page.press("#find input", "Enter")
    assert report.tip()[0] == "site 1234"
    report.page.mouse.move(*report.pixel(0j))
    report.page.mouse.wheel(0, -2000)
    report.page.wait_for_function("view.frame[2] < 0.01")
    report.settle()
    assert report.site_at(0.01) == 1234


def test_the_model_turns_and_the_slider_changes_the_map(open_report, hyperot):
    hyperot("demo")
    report = open_report("param", "demo/mesh.obj")
    first = report.picture("model")
    assert report.site_at(0j, "model") is not None
    assert report.site_at(0.98 + 0.98j, "model") is None
    report.drag(0j, 0.3 + 0.1j, "model")
    turned = report.picture("model")
    assert turned != first

    for blend, key in ("0", "sites"), ("1", "centroids"):
        report.page.locator("#blend").fill(blend)
        report.settle()
        places = np.array(report.result[key]) @ [1, 1j]
        central = np.argsort(np.abs(places))[:12].tolist()
        assert [report.site_at(places[vertex]) for vertex in central] == central

    before = report.page.evaluate("pose.turn")
    report.page.check("[name=spin]")
    report.page.wait_for_function(f"pose.turn > {before} + 0.02")


@pytest.mark.parametrize("space", ["--domain=plane", "--surface=bolza"])
@pytest.mark.parametrize("name", ["hull", "dual"])
def test_the_polyhedra_are_those_of_the_command(open_report, hyperot, tmp_path, space, name):
    report = open_report("diagram", "given.csv", space, points=scattered(30, 0.6))
    hyperot("hull", "result.json", "-o", "solid.json", *(["--dual"] if name == "dual" else []))
    solid = json.loads((tmp_path / "solid.json").read_text())
    vertices, sites = np.array(solid["vertices"]), solid["sites"]
    if name == "dual":
        probes = [(vertices[face].mean(axis=0), sites[k]) for k, face in enumerate(solid["faces"])]
    else:
        probes = [
            (0.5 * vertices[face[0]] + 0.5 * vertices[face].mean(axis=0), sites[face[0]])
            for face in solid["faces"]
        ]
    # Dragging this far turns the time axis towards the viewer, so that no face hides another.
    first = report.picture(name)
    width = report.page.locator(f"#{name} .stage").bounding_box()["width"]
    report.drag(0j, -1j * 0.75 * 120 / (0.49 * width), name)
    assert report.picture(name) != first
    state = f"sheets[{int(name == 'dual')}].sheet"
    centre, radius, ceiling = report.page.evaluate(
        f"[{state}.centre, {state}.radius, {state}.ceiling]"
    )
    probes = sorted((probe for probe in probes if probe[0][2] < ceiling), key=lambda p: p[0][2])
    places = [complex(*(point - centre)[:2]) * np.exp(0.5j) / radius for point, _ in probes[:12]]
    shown = [report.site_at(place * 0.47 / 0.49, name) for place in places]
    assert len(shown) == 12
    # A sliver may be narrower than a pixel.
    assert sum(site == probe[1] for site, probe in zip(shown, probes, strict=False)) >= 10

    report.page.mouse.wheel(0, -400)
    report.page.wait_for_function(f"{state}.ceiling < {ceiling}")
    report.page.click("#reset")
    assert report.picture(name) == first


def test_one_site_has_a_dual_and_a_euclidean_result_has_none(open_report):
    report = open_report("diagram", "given.csv", "--domain=ball:1", points=[0.2])
    assert report.site_at(0.3, "dual") == 0
    report = open_report("diagram", "given.csv", "--geometry=euclidean", points=scattered(9, 0.5))
    assert report.page.locator("#minkowski").is_hidden()


def frame_time(page):
    """Milliseconds of processor time for one frame of a drag."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    clock = []
    for _ in range(2):
        page.evaluate("for (let k = 30; k--; disk.draw(false)) travel(glide([0, 0], [0.05, 0.02]))")
        metrics = session.send("Performance.getMetrics")["metrics"]
        clock += [metric["value"] for metric in metrics if metric["name"] == "ThreadTime"]
    return 1000 * (clock[1] - clock[0]) / 30


@pytest.mark.parametrize("space", ["--domain=ball:2.5", "--surface=bolza"])
def test_ten_thousand_cells(open_report, space):
    sites = scattered(10_000, 0.8)
    report = open_report("diagram", "given.csv", space, points=sites)
    large = [site for site in np.argsort(report.result["masses"])[::-1] if abs(sites[site]) < 0.3]
    centroids = np.array(report.result["centroids"]) @ [1, 1j]
    assert [report.site_at(centroids[site]) for site in large[:10]] == large[:10]
    print(f"\n{space}: {frame_time(report.page):.0f} ms for a frame of a drag")
