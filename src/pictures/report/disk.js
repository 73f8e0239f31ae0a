// The Poincaré disk: what is shown, from where, and how it is painted.

const view = {
  motion: IDENTITY,
  /** The centre and the half-width of the window on the disk. */
  frame: data.frame,
  layers: new Set(data.layers),
  /** The shapes of the mesh for the slider's position, made when they are first needed. */
  mesh: null,
  blend: 1,
  hovered: -1,
};
const points = new Points();
const copyMotion = (copy) => scene.copies.subarray(4 * copy, 4 * copy + 4);

/** Applies an isometry. On a surface, the copy that comes to the middle takes the original's part. */
function travel(motion) {
  const moved = compose(motion, view.motion);
  // Farther out, the corners have no digits left to show.
  if (!(Math.hypot(moved[0], moved[1]) < 1e7)) return;
  view.motion = moved;
  const count = view.layers.has("cover") ? scene.copies.length / 4 : 1;
  const remoteness = ([p, q]) => p * p + q * q;
  for (let copy = 1; copy < count; copy++) {
    const other = compose(moved, copyMotion(copy));
    if (remoteness(other) < remoteness(view.motion)) view.motion = other;
  }
}

/** The copies that can be seen, largest first, each with its lens and its size in pixels. */
function visibleCopies(size) {
  const copies = [], marks = scene.landmarks;
  for (let index = 0; index < (view.layers.has("cover") ? scene.copies.length / 4 : 1); index++) {
    const lens = new Lens(compose(view.motion, copyMotion(index)), view.frame, size);
    let left = Infinity, right = -Infinity, top = Infinity, bottom = -Infinity;
    for (let k = 0; k < marks.length; k += 2) {
      lens.look(marks[k], marks[k + 1]);
      left = Math.min(left, lens.x);
      right = Math.max(right, lens.x);
      top = Math.min(top, lens.y);
      bottom = Math.max(bottom, lens.y);
    }
    const extent = Math.max(right - left, bottom - top);
    const isNear = Math.min(right, bottom) > -extent && Math.max(left, top) < size + extent;
    if (index === 0) copies.push({ index, lens, extent: Infinity });
    else if (extent > 1.5 && isNear) copies.push({ index, lens, extent });
  }
  return copies.sort((a, b) => b.extent - a.extent);
}

function traceOutline(lens, { starts, sides }, shape) {
  const start = 3 * starts[shape], end = 3 * starts[shape + 1];
  points.length = 0;
  if (start < end) lens.look(sides[start], sides[start + 1]);
  for (let k = start; k < end; k += 3) {
    const next = k + 3 < end ? k + 3 : start;
    lens.trace(points, sides[next], sides[next + 1], sides[k + 2]);
  }
}

/** Shapes that are hardly larger than `grain` pixels are squares of that size. */
function paintShapes(raster, shapes, { index, lens, extent }, grain) {
  const { starts, sides, owners, extents } = shapes;
  const colors = index === 0 ? scene.colors : scene.faded;
  // A small copy has fewer pixels than shapes, so a sample of the shapes fills it.
  const stride = Math.max(1, Math.floor(owners.length * (grain / extent) ** 2)) | 1;
  for (let shape = 0; shape < owners.length; shape += stride) {
    if (starts[shape] === starts[shape + 1]) continue;
    const site = owners[shape], first = 3 * starts[shape];
    const reach = lens.look(sides[first], sides[first + 1]) * extents[shape];
    const { x, y } = lens;
    if (Math.min(x, y) < -2 * reach || Math.max(x, y) > raster.size + 2 * reach) continue;
    if (reach >= 1.4 * grain) {
      traceOutline(lens, shapes, shape);
      raster.polygon(points, colors[site], site, index);
    } else {
      raster.square(x, y, grain, colors[site], site);
    }
  }
}

function traceArc(lens, x, y, u, v, bend) {
  lens.look(x, y);
  points.length = 0;
  points.add(lens.x, lens.y);
  lens.trace(points, u, v, bend);
}

function paintArcs(raster, lens, arcs, width, color) {
  for (let k = 0; k < arcs.length; k += 5) {
    traceArc(lens, arcs[k], arcs[k + 1], arcs[k + 2], arcs[k + 3], arcs[k + 4]);
    raster.polyline(points, width, color);
  }
}

/** The radius of a site's dot in the page's pixels, which follows the size of its cell. */
function dotRadius(lens, site, density) {
  const zoom = lens.look(scene.sites[2 * site], scene.sites[2 * site + 1]) / density;
  const gap = data.euclidean ? 1 : 1 - scene.sites[2 * site] ** 2 - scene.sites[2 * site + 1] ** 2;
  const extent = Math.min(scene.cells.extents[site], 0.15 * gap);
  return Math.max(0.6, Math.min(3.5, 0.09 * zoom * extent));
}

function paintArrow(raster, lens, site, radius) {
  const x = scene.centroids[2 * site], y = scene.centroids[2 * site + 1];
  const u = scene.sites[2 * site], v = scene.sites[2 * site + 1];
  traceArc(lens, x, y, u, v, segmentBend(x, y, u, v));
  const { values, length } = points, width = Math.max(0.6, radius / 2.5);
  const chord = Math.hypot(lens.x - values[0], lens.y - values[1]);
  if (!(chord > raster.density)) return;
  raster.polyline(points, width, ACCENT);
  const back = Math.atan2(values[length - 3] - lens.y, values[length - 4] - lens.x);
  const barb = Math.min(chord / 2, 3.5 * radius * raster.density);
  points.length = 0;
  for (const side of [-1, 0, 1]) {
    const reach = barb * Math.abs(side), angle = back + 0.4 * side;
    points.add(lens.x + reach * Math.cos(angle), lens.y + reach * Math.sin(angle));
  }
  raster.polyline(points, width, ACCENT);
}

function paintSites(raster, lens) {
  const [arrows, centroids, sites] = ["arrows", "centroids", "sites"].map((x) => view.layers.has(x));
  if (!(arrows || centroids || sites)) return;
  const mark = (array, site, radius, color, isRing) => {
    lens.look(array[2 * site], array[2 * site + 1]);
    raster.dot(lens.x, lens.y, radius * raster.density, color);
    if (isRing) raster.dot(lens.x, lens.y, 0.55 * radius * raster.density, WHITE);
  };
  const { starts } = scene.cells;
  for (const site of scene.shown) {
    const radius = dotRadius(lens, site, raster.density), isHidden = starts[site] === starts[site + 1];
    if (arrows) paintArrow(raster, lens, site, radius);
    if (centroids) mark(scene.centroids, site, 1.1 * radius, ACCENT, true);
    if (sites) mark(scene.sites, site, radius, INK, isHidden);
  }
}

function paintDisk(raster, fine) {
  const has = (layer) => view.layers.has(layer);
  const copies = visibleCopies(raster.size), { lens } = copies[0];
  const shapes = has("mesh") ? view.mesh ??= meshShapes(view.blend) : has("cells") && scene.cells;
  // The copies that are too small to be drawn blend into a grey.
  const ground = shapes && copies.length > 1 ? rgb(212, 214, 222) : PAPER;
  if (!data.euclidean) raster.dot(lens.left, lens.top, lens.scale, ground);
  if (shapes) {
    const grain = fine || shapes.owners.length < 1000 ? 1 : 2;
    for (const copy of copies) paintShapes(raster, shapes, copy, copy.index === 0 ? grain : 2 * grain - 1);
    raster.seams(34);
  }
  for (const { index, lens, extent } of has("domain") && !has("mesh") ? copies.slice(0, 300) : []) {
    const width = index === 0 ? 1.5 : Math.min(0.6, extent / raster.density / 200);
    if (width > 0.05) paintArcs(raster, lens, scene.border, width, INK);
  }
  for (const { index, lens, extent } of has("triangulation") ? copies : []) {
    const spacing = Math.min(extent, raster.size) / raster.density / Math.sqrt(scene.shown.length);
    const width = Math.max(0.4, Math.min(1, spacing / 30));
    if (index === 0 || spacing > 10) paintArcs(raster, lens, scene.edges, width, index === 0 ? INK : GREY);
  }
  if (has("geodesics")) paintArcs(raster, lens, scene.geodesics, 0.8, ACCENT);
  paintSites(raster, lens);
}

/** Writes the labels that fit, from the middle outwards. */
function writeLabels(context, lens, width) {
  const places = [];
  for (const site of scene.shown) {
    lens.look(scene.sites[2 * site], scene.sites[2 * site + 1]);
    const { x, y } = lens, remoteness = (x - width / 2) ** 2 + (y - width / 2) ** 2;
    if (scene.label(site) && Math.min(x, y) > 0 && Math.max(x, y) < width) {
      places.push({ site, x, y: y - 7, remoteness });
    }
  }
  places.sort((a, b) => a.remoteness - b.remoteness);
  Object.assign(context, { font: "11px system-ui, sans-serif", textAlign: "center", lineWidth: 3 });
  Object.assign(context, { strokeStyle: "#ffffffb0", fillStyle: "#242c42" });
  const taken = [];
  for (const { site, x, y } of places.slice(0, 1500)) {
    const text = scene.label(site), half = 3.2 * text.length + 4;
    const middle = Math.max(half, Math.min(width - half, x));
    const meets = (other) => Math.abs(other.y - y) < 15 && Math.abs(other.x - middle) < other.half + half;
    if (taken.some(meets)) continue;
    context.strokeText(text, middle, y);
    context.fillText(text, middle, y);
    if (taken.push({ x: middle, y, half }) === 200) break;
  }
}

function annotateDisk(context, width) {
  const lens = new Lens(view.motion, view.frame, width);
  if (!data.euclidean) {
    context.beginPath();
    context.arc(lens.left, lens.top, lens.scale, 0, 2 * Math.PI);
    Object.assign(context, { lineWidth: 1, strokeStyle: "#70788a" }).stroke();
  }
  if (view.hovered >= 0) {
    const shapes = view.layers.has("mesh") && view.mesh || scene.cells;
    context.beginPath();
    shapes.owners.forEach((site, shape) => {
      if (site !== view.hovered) return;
      traceOutline(lens, shapes, shape);
      const { values, length } = points;
      context.moveTo(values[length - 2], values[length - 1]);
      for (let k = 0; k < length; k += 2) context.lineTo(values[k], values[k + 1]);
    });
    if (shapes === scene.cells) {
      // A site may lie far outside its cell.
      lens.look(scene.sites[2 * view.hovered], scene.sites[2 * view.hovered + 1]);
      context.moveTo(lens.x + 4, lens.y);
      context.arc(lens.x, lens.y, 4, 0, 2 * Math.PI);
    }
    Object.assign(context, { lineWidth: 2, strokeStyle: "#242c42" }).stroke();
  }
  if (data.labels && view.layers.has("labels")) writeLabels(context, lens, width);
}
