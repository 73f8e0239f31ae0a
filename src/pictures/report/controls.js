// What the pointer, the keys and the switches do.

const byId = (id) => document.getElementById(id);
const disk = new Stage(byId("disk"), paintDisk, annotateDisk);
const model = scene.model &&
  new Stage(byId("model"), paintModel, (context) => annotateModel(context, model.raster));
const sheets = (data.sheets ?? []).map((packed, k) => {
  const sheet = new Sheet(packed, k === 1);
  const stage = new Stage(byId(["hull", "dual"][k]), sheet.paint.bind(sheet), sheet.annotate.bind(sheet));
  return Object.assign(stage, { sheet });
});

function describe(site) {
  const number = (value) => Number.isFinite(value) ? String(Number(value.toPrecision(6))) : "infinite";
  const row = scene.rows[site], lines = scene.label(site) ? [scene.label(site)] : [];
  lines.push(`${model ? "vertex" : "site"} ${row}`, `mass ${number(scene.masses[row])}`);
  if (scene.targets) lines.push(`target ${number(scene.targets[row])}`);
  lines.push(`height ${number(scene.heights[row])}`);
  return lines.join("\n");
}

/** Marks a site in all pictures, and describes it beside a point of the window. */
function hover(site, x, y) {
  const tip = byId("tip");
  tip.hidden = site < 0;
  if (site >= 0) {
    tip.textContent = describe(site);
    tip.style.left = `${Math.min(x + 16, innerWidth - tip.offsetWidth - 4)}px`;
    tip.style.top = `${Math.min(y + 16, innerHeight - tip.offsetHeight - 4)}px`;
  }
  if (site === view.hovered) return;
  view.hovered = site;
  for (const stage of [disk, model, ...sheets]) stage?.drawOverlay();
}

/** The position of an event, from the corner of a stage. */
function position(stage, event) {
  const box = stage.element.getBoundingClientRect();
  return [event.clientX - box.left, event.clientY - box.top];
}

/** Makes a stage describe what is under the pointer, and call `drag` with two positions. */
function listen(stage, drag) {
  const { element } = stage;
  const point = (event) => {
    hover(stage.raster?.siteAt(...position(stage, event)) ?? -1, event.clientX, event.clientY);
  };
  let last = null;
  element.onpointerdown = (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    element.setPointerCapture(event.pointerId);
    last = position(stage, event);
    point(event);
  };
  element.onlostpointercapture = () => { last = null; };
  element.onpointerleave = (event) => { if (event.pointerType !== "touch") hover(-1); };
  element.onpointermove = (event) => {
    if (!event.isPrimary) return;
    if (!last) return point(event);
    hover(-1);
    drag(last, last = position(stage, event));
    stage.request();
  };
  element.onkeydown = (event) => {
    const step = { ArrowLeft: [20, 0], ArrowRight: [-20, 0], ArrowUp: [0, 20], ArrowDown: [0, -20] }[event.key];
    if (!step) return;
    const middle = element.clientWidth / 2;
    event.preventDefault();
    drag([middle, middle], [middle + step[0], middle + step[1]]);
    stage.request();
  };
}

/** The point of the plane at a position on the disk's stage. */
function unproject([x, y]) {
  const { left, top, scale } = new Lens(IDENTITY, view.frame, disk.element.clientWidth);
  return [(x - left) / scale, (top - y) / scale];
}

/** A point kept off the rim, where one pixel would be an endless way. */
function inside([x, y]) {
  const factor = Math.min(1, (1 - 0.02 * view.frame[2]) / Math.hypot(x, y));
  return [factor * x, factor * y];
}

function dragDisk(from, to) {
  const [start, end] = [from, to].map(unproject), [x, y, reach] = view.frame;
  if (data.euclidean) view.frame = [x + start[0] - end[0], y + start[1] - end[1], reach];
  else travel(glide(inside(start), inside(end)));
}

/** Brings a point, as it is now shown, to the middle of the disk and of the window. */
function centre(point) {
  const [x, y] = data.euclidean ? point : [0, 0];
  if (!data.euclidean) travel(invert(shift(point)));
  view.frame = [x, y, view.frame[2]];
  disk.request();
}

const wheelFactor = (event) => Math.exp(event.deltaY * (event.deltaMode === 0 ? 1 : 30) / 400);

function zoom(event) {
  event.preventDefault();
  const [x, y, reach] = view.frame, [u, v] = unproject(position(disk, event));
  const next = Math.max(1e-4 * data.frame[2], Math.min(1, reach * wheelFactor(event)));
  view.frame = next === 1 ? [0, 0, 1] : [u + (x - u) * next / reach, v + (y - v) * next / reach, next];
  disk.request();
}

function find(event) {
  event.preventDefault();
  const input = event.target.querySelector("input"), text = input.value.trim().toLowerCase();
  if (!text) return;
  const label = (site) => scene.label(site).toLowerCase();
  const site = scene.shown.find((site) => label(site) === text) ??
    scene.shown.find((site) => String(scene.rows[site]) === text) ??
    scene.shown.find((site) => label(site).includes(text));
  if (site === undefined) {
    input.setCustomValidity("No site in the picture has this label or number.");
    input.oninput = () => input.setCustomValidity("");
    return void input.reportValidity();
  }
  view.motion = IDENTITY;
  centre([...scene.sites.subarray(2 * site, 2 * site + 2)]);
  const box = disk.element.getBoundingClientRect();
  hover(site, box.left + box.width / 2, box.top + box.height / 2);
}

function setLayer(name, isShown) {
  view.layers[isShown ? "add" : "delete"](name);
  byId("layers").elements[name].checked = isShown;
  // Both fill the disk.
  const rival = { cells: "mesh", mesh: "cells" }[name];
  if (isShown && rival) setLayer(rival, false);
  if (isShown && name === "spin") requestAnimationFrame(spin);
  disk.request();
}

let lastSpin = 0;

function spin(time) {
  if (!view.layers.has("spin") || time === lastSpin) return;
  // The model holds still while a cell is being read.
  if (view.hovered < 0) {
    pose.turn += Math.min(time - lastSpin, 100) / 4000;
    model.request();
  }
  lastSpin = time;
  requestAnimationFrame(spin);
}

function setUpModel() {
  byId("model").hidden = byId("maps").hidden = false;
  listen(model, (from, to) => {
    setLayer("spin", false);
    pose.turn += (to[0] - from[0]) / 120;
    pose.tilt += (to[1] - from[1]) / 120;
  });
  byId("blend").oninput = () => {
    view.blend = byId("blend").valueAsNumber;
    view.mesh = null;
    setLayer("mesh", true);
  };
  byId("blend").value = view.blend = view.layers.has("conformal") ? 0 : 1;
  setLayer("mesh", view.layers.has("conformal") || view.layers.has("area-preserving"));
  setLayer("spin", !matchMedia("(prefers-reduced-motion: reduce)").matches);
}

function setUpSheet(stage) {
  byId("minkowski").hidden = false;
  listen(stage, (from, to) => {
    outlook.turn += (to[0] - from[0]) / 120;
    outlook.tilt += (to[1] - from[1]) / 120;
    sheets.forEach((each) => each.request());
  });
  stage.element.addEventListener("wheel", (event) => {
    event.preventDefault();
    stage.sheet.raise(wheelFactor(event));
    stage.request();
  }, { passive: false });
}

function setUp() {
  const hasCentroids = scene.centroids.some(Number.isFinite);
  const present = {
    mesh: model, spin: model, labels: data.labels, cover: scene.copies.length > 4,
    geodesics: scene.geodesics.length,
    triangulation: scene.edges.length, centroids: hasCentroids, arrows: hasCentroids,
  };
  for (const box of byId("layers").elements) {
    box.parentElement.hidden = box.name in present && !present[box.name];
    box.checked = view.layers.has(box.name);
    box.onchange = () => setLayer(box.name, box.checked);
  }
  listen(disk, dragDisk);
  disk.element.addEventListener("wheel", zoom, { passive: false });
  disk.element.ondblclick = (event) => centre(inside(unproject(position(disk, event))));
  byId("find").onsubmit = find;
  byId("reset").onclick = () => {
    Object.assign(view, { motion: IDENTITY, frame: data.frame });
    Object.assign(outlook, FIRST_OUTLOOK);
    sheets.forEach(({ sheet }) => sheet.reset());
    [disk, ...sheets].forEach((stage) => stage.request());
  };
  byId("chart").innerHTML = data.chart ?? "";
  if (data.caption) byId("disk").querySelector("figcaption").prepend(`${data.caption}. `);
  if (model) setUpModel();
  sheets.forEach(setUpSheet);
}

setUp();
