// The hull in Minkowski space and its dual, with the time upwards. Each is cut off at a ceiling,
// because its vertices rise exponentially with their distance from the origin.

/** The turn about the time axis, and that axis's tilt from the viewer, which both pictures share. */
const FIRST_OUTLOOK = { turn: 0.5, tilt: -0.75 }, outlook = { ...FIRST_OUTLOOK };

const mean = (corners) => [0, 1, 2].map((k) => corners.reduce((sum, at) => sum + at[k], 0) / corners.length);

/** The part of a convex polygon, or of a segment, that is not above a time. */
function below(ceiling, corners) {
  const kept = [];
  corners.forEach((from, place) => {
    const to = corners[(place + 1) % corners.length], [low, high] = from[2] < to[2] ? [from, to] : [to, from];
    if (from[2] <= ceiling) kept.push(from);
    if (low[2] > ceiling || high[2] <= ceiling) return;
    const share = (ceiling - low[2]) / (high[2] - low[2]);
    kept.push(low.map((value, k) => value + share * (high[k] - value)));
  });
  return kept;
}

class Sheet {
  constructor(packed, isDual) {
    const values = floats(packed.vertices), sites = unpack(packed.sites, Uint32Array);
    const [starts, corners] = [packed.starts, packed.corners].map((text) => unpack(text, Uint32Array));
    const vertices = Array.from({ length: values.length / 3 }, (_, k) => [...values.subarray(3 * k, 3 * k + 3)]);
    const times = vertices.map((vertex) => vertex[2]);
    this.floor = times.reduce((a, b) => Math.min(a, b), Infinity);
    this.top = Math.min(packed.ceiling ?? Infinity, times.reduce((a, b) => Math.max(a, b), 0));
    this.dots = isDual ? [] : vertices.map((vertex, k) => ({ vertex, site: sites[k] }));
    /** A face of the dual has its site's colour. On the hull each corner colours its own part. */
    this.tiles = [];
    this.edges = [];
    for (let face = 0; face + 1 < starts.length; face++) {
      const indices = [...corners.subarray(starts[face], starts[face + 1])];
      const ring = indices.map((index) => vertices[index]), at = (k) => ring[(k + ring.length) % ring.length];
      ring.forEach((from, k) => this.edges.push([from, at(k + 1)]));
      if (ring.length < 3) continue;
      if (isDual) {
        this.tiles.push({ corners: ring, site: sites[face] });
        continue;
      }
      const centre = mean(ring);
      ring.forEach((own, k) => this.tiles.push({
        corners: [own, mean([own, at(k + 1)]), centre, mean([own, at(k - 1)])],
        site: sites[indices[k]],
      }));
    }
    this.depths = new Float32Array(0);
    this.reset();
  }

  reset() {
    this.cut(Math.min(this.top, 4 * this.floor));
  }

  /** Multiplies the height of what is shown. */
  raise(factor) {
    const height = Math.max((this.ceiling - this.floor) * factor, 1e-9 * this.floor);
    this.cut(Math.min(this.top, this.floor + height));
  }

  /** Keeps what is not above a time, and finds a ball about it. */
  cut(ceiling) {
    this.ceiling = ceiling;
    this.shown = {
      tiles: this.tiles.map(({ corners, site }) => ({ corners: below(ceiling, corners), site }))
        .filter(({ corners }) => corners.length > 2),
      edges: this.edges.map(([from, to]) => below(ceiling, from[2] < to[2] ? [from, to] : [to, from]))
        .filter((ends) => ends.length),
      dots: this.dots.filter(({ vertex }) => vertex[2] <= ceiling),
    };
    const all = [...this.shown.edges.flat(), ...this.shown.dots.map(({ vertex }) => vertex)];
    const extreme = (pick) => [0, 1, 2].map((k) => all.reduce((best, at) => pick(best, at[k]), all[0]?.[k] ?? 0));
    this.centre = mean([extreme(Math.min), extreme(Math.max)]);
    const distance = (at) => Math.hypot(...at.map((value, k) => value - this.centre[k]));
    this.radius = all.reduce((most, at) => Math.max(most, distance(at)), 0) || 1;
  }

  /** The function that takes a point to pixels, with `z` towards the viewer. */
  projection(size) {
    const [cosTurn, sinTurn] = [Math.cos(outlook.turn), Math.sin(outlook.turn)];
    const [cosTilt, sinTilt] = [Math.cos(outlook.tilt), Math.sin(outlook.tilt)];
    const { centre } = this, scale = 0.47 * size / this.radius;
    return (at) => {
      const x = scale * (at[0] - centre[0]), y = scale * (at[1] - centre[1]), t = scale * (at[2] - centre[2]);
      const away = sinTurn * x + cosTurn * y;
      return [size / 2 + cosTurn * x - sinTurn * y, size / 2 - cosTilt * away + sinTilt * t, sinTilt * away + cosTilt * t];
    };
  }

  paint(raster) {
    const { size, density } = raster, project = this.projection(size), { tiles, edges, dots } = this.shown;
    if (this.depths.length < size * size) this.depths = new Float32Array(size * size);
    this.depths.fill(-Infinity, 0, size * size);
    for (const { corners, site } of tiles) {
      const ring = corners.map(project);
      for (let k = 2; k < ring.length; k++) this.paintTriangle(raster, ring[0], ring[k - 1], ring[k], site);
    }
    const strength = edges.length > 6000 ? 50 : edges.length > 600 ? 110 : 200;
    for (const ends of edges) this.paintEdge(raster, project(ends[0]), project(ends[1]), strength);
    for (const { vertex, site } of dots.length > 300 ? [] : dots) {
      const [x, y, z] = project(vertex);
      if (!this.isInFront(raster, x, y, z)) continue;
      raster.square(x, y, Math.round(3 * density), INK, site);
      raster.dot(x, y, 2.5 * density, INK);
    }
  }

  /** The inside of the polyhedron, which faces the future, is the lighter side. */
  paintTriangle(raster, a, b, c, site) {
    const [bx, by, bz] = b.map((value, k) => value - a[k]), [cx, cy, cz] = c.map((value, k) => value - a[k]);
    const nx = by * cz - bz * cy, ny = bz * cx - bx * cz, area = bx * cy - by * cx;
    if (!(Math.abs(area) > 1e-9)) return;
    const light = Math.abs(0.36 * nx + 0.48 * ny - 0.8 * area) / Math.hypot(nx, ny, area);
    const color = mix(scene.colors[site], INK, 90 * (1 - light) + (area > 0 ? 50 : 0) | 0);
    raster.triangle(this.depths, ...a, bx, by, bz, cx, cy, cz, (pixel) => {
      raster.pixels[pixel] = color;
      raster.marks[pixel] = raster.mark(site, 0, 0);
    });
  }

  /** Lines lie in their faces, whose depth changes fast where they are seen from the side. */
  isInFront(raster, x, y, z) {
    const column = Math.floor(x), row = Math.floor(y);
    return raster.holds(column, row) && z + 0.02 * raster.size >= this.depths[row * raster.size + column];
  }

  paintEdge(raster, [x, y, z], [u, v, w], strength) {
    const steps = Math.ceil(Math.max(Math.abs(u - x), Math.abs(v - y), 1));
    for (let step = 0; step <= steps; step++) {
      const share = step / steps, column = x + share * (u - x), row = y + share * (v - y);
      if (!this.isInFront(raster, column, row, z + share * (w - z))) continue;
      const pixel = Math.floor(row) * raster.size + Math.floor(column);
      raster.pixels[pixel] = mix(raster.pixels[pixel], INK, strength);
    }
  }

  /** Tells the times that are shown, and rings the hovered site's vertices or faces. */
  annotate(context, width) {
    const number = (value) => Number(value.toPrecision(4));
    Object.assign(context, { font: "12px system-ui, sans-serif", fillStyle: "#667085" });
    context.fillText(`time ${number(this.floor)} to ${number(this.ceiling)}`, 4, 14);
    const project = this.projection(width), isHovered = ({ site }) => site === view.hovered;
    context.beginPath();
    for (const [x, y] of this.shown.dots.filter(isHovered).map(({ vertex }) => project(vertex))) {
      context.moveTo(x + 7, y);
      context.arc(x, y, 7, 0, 2 * Math.PI);
    }
    for (const { corners } of this.dots.length ? [] : this.shown.tiles.filter(isHovered)) {
      corners.map(project).forEach(([x, y], k) => context[k ? "lineTo" : "moveTo"](x, y));
      context.closePath();
    }
    Object.assign(context, { lineWidth: 2, strokeStyle: "#242c42" }).stroke();
  }
}
