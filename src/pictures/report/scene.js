// The data that the page carries, as typed arrays. A point is two numbers. An arc is its two ends
// and its bend, the angle from its chord to it; a side of an outline leaves out its second end.

const data = JSON.parse(document.getElementById("data").textContent);

function unpack(text, Type) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let k = 0; k < bytes.length; k++) bytes[k] = letters.charCodeAt(k);
  return new Type(bytes.buffer);
}

const floats = (text) => text === null ? null : unpack(text, Float64Array);
const rgb = (red, green, blue) => 0xff000000 | blue << 16 | green << 8 | red;
const WHITE = rgb(255, 255, 255), INK = rgb(36, 44, 66), GREY = rgb(112, 120, 138);
const PAPER = rgb(246, 247, 250), ACCENT = rgb(190, 50, 60);

/** Mixes `share` 256ths of `other` into a colour. */
function mix(color, other, share) {
  const rest = 256 - share;
  const redBlue = ((color & 0xff00ff) * rest + (other & 0xff00ff) * share) >>> 8 & 0xff00ff;
  const green = ((color & 0xff00) * rest + (other & 0xff00) * share) >>> 8 & 0xff00;
  return 0xff000000 | redBlue | green;
}

function segmentBend(x, y, u, v) {
  return data.euclidean ? 0 : Math.atan2(x * v - y * u, 1 - x * u - y * v);
}

/** Outlines with the site that each belongs to, and the extent of those that are small. */
function shapesOf(starts, sides, owners) {
  const extents = Float64Array.from(owners, (_, shape) => {
    const x = sides[3 * starts[shape]], y = sides[3 * starts[shape] + 1];
    let square = 0;
    for (let k = 3 * starts[shape]; k < 3 * starts[shape + 1]; k += 3) {
      square = Math.max(square, (sides[k] - x) ** 2 + (sides[k + 1] - y) ** 2);
    }
    // An isometry magnifies a shape evenly only if it is small in hyperbolic terms.
    return Math.sqrt(square) < 0.1 * (1 - x * x - y * y) ? Math.sqrt(square) : Infinity;
  });
  return { starts, sides, owners, extents };
}

function readScene() {
  // Labels, masses, targets and heights follow the rows of the result, and the rest the sites.
  const scene = { rows: unpack(data.rows, Uint32Array), shown: unpack(data.shown, Uint32Array) };
  scene.label = (site) => data.labels?.[scene.rows[site]] ?? "";
  const names = "masses targets heights sites centroids edges geodesics border landmarks copies";
  for (const name of names.split(" ")) scene[name] = floats(data[name]);
  const bytes = unpack(data.colors, Uint8Array);
  scene.colors = Int32Array.from(scene.rows, (_, k) => rgb(...bytes.subarray(3 * k, 3 * k + 3)));
  scene.faded = scene.colors.map((color) => mix(color, WHITE, 115));
  const owners = scene.rows.map((_, site) => site);
  scene.cells = shapesOf(unpack(data.starts, Uint32Array), floats(data.sides), owners);
  scene.model = data.model && {
    vertices: floats(data.model.vertices),
    triangles: unpack(data.model.triangles, Uint32Array),
    conformal: floats(data.model.conformal),
    areaPreserving: floats(data.model.areaPreserving),
  };
  return scene;
}

const scene = readScene();

/** Each vertex's part of each triangle, `blend` of the way to the area-preserving map. */
function meshShapes(blend) {
  const { triangles, conformal, areaPreserving } = scene.model;
  // Means are taken on the hyperboloid, so that they commute with the group.
  const lift = (map, corner, share) => {
    const x = map[2 * corner], y = map[2 * corner + 1];
    const factor = 2 * share / Math.max(1 - x * x - y * y, 1e-16);
    return [factor * x, factor * y, factor - share];
  };
  const sum = (p, q) => [p[0] + q[0], p[1] + q[1], p[2] + q[2]];
  const norm = ([x, y, t]) => Math.sqrt(Math.max(t * t - x * x - y * y, 1e-16 * t * t));
  const lower = (p) => [p[0] / (p[2] + norm(p)), p[1] / (p[2] + norm(p))];
  const sides = new Float64Array(12 * triangles.length);
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [first, first + 1, first + 2].map((corner) => {
      const point = sum(lift(conformal, corner, 1 - blend), lift(areaPreserving, corner, blend));
      const length = norm(point);
      return [point[0] / length, point[1] / length, point[2] / length];
    });
    const centre = lower(corners.reduce(sum));
    const middles = corners.map((corner, k) => lower(sum(corner, corners[(k + 1) % 3])));
    for (let k = 0; k < 3; k++) {
      const quad = [lower(corners[k]), middles[k], centre, middles[(k + 2) % 3]];
      for (let side = 0, at = 12 * (first + k); side < 4; side++, at += 3) {
        const from = quad[side], to = quad[(side + 1) % 4];
        sides[at] = from[0];
        sides[at + 1] = from[1];
        sides[at + 2] = segmentBend(from[0], from[1], to[0], to[1]);
      }
    }
  }
  const starts = Uint32Array.from({ length: triangles.length + 1 }, (_, k) => 4 * k);
  return shapesOf(starts, sides, triangles);
}
