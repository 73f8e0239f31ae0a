// The mesh in space. A point of a triangle has the colour of the cell of the vertex with the
// greatest barycentric coordinate, so that each vertex gets the area that its cell is to have.

const pose = {
  /** The model's turn about its shortest axis, and that axis's tilt from the viewer. */
  turn: 0.5,
  tilt: -0.62,
  /** The vertices in the pixels of the last raster, with `z` towards the viewer. */
  projected: new Float64Array(scene.model?.vertices.length ?? 0),
  depths: new Float32Array(0),
};

function project(size) {
  const { vertices } = scene.model, scale = 0.48 * size;
  const [cosTurn, sinTurn] = [Math.cos(pose.turn), Math.sin(pose.turn)];
  const [cosTilt, sinTilt] = [Math.cos(pose.tilt), Math.sin(pose.tilt)];
  for (let k = 0; k < vertices.length; k += 3) {
    const y = sinTurn * vertices[k] + cosTurn * vertices[k + 1], z = vertices[k + 2];
    pose.projected[k] = size / 2 + scale * (cosTurn * vertices[k] - sinTurn * vertices[k + 1]);
    pose.projected[k + 1] = size / 2 - scale * (cosTilt * y - sinTilt * z);
    pose.projected[k + 2] = scale * (sinTilt * y + cosTilt * z);
  }
}

function paintTriangle(raster, a, b, c) {
  const at = pose.projected, { pixels, marks } = raster;
  const x = at[3 * a], y = at[3 * a + 1], z = at[3 * a + 2];
  const bx = at[3 * b] - x, by = at[3 * b + 1] - y, bz = at[3 * b + 2] - z;
  const cx = at[3 * c] - x, cy = at[3 * c + 1] - y, cz = at[3 * c + 2] - z;
  // Rows count downwards, so a triangle that faces the viewer has a negative area.
  const area = bx * cy - by * cx;
  if (!(area < 0)) return;
  const nx = by * cz - bz * cy, ny = bz * cx - bx * cz;
  const light = Math.max(0, (0.36 * nx + 0.48 * ny - 0.8 * area) / Math.sqrt(nx * nx + ny * ny + area * area));
  const dark = 141 * (1 - light) | 0, shine = light > 0.8 ? 77 * light ** 24 | 0 : 0;
  const extent = Math.sqrt(-area);
  raster.triangle(pose.depths, x, y, z, bx, by, bz, cx, cy, cz, (pixel, first, second, third) => {
    const site = first > second && first > third ? a : second > third ? b : c;
    pixels[pixel] = mix(mix(scene.colors[site], INK, dark), WHITE, shine);
    marks[pixel] = raster.mark(site, 0, extent);
  });
}

function paintModel(raster) {
  const count = raster.size * raster.size, { triangles } = scene.model;
  if (pose.depths.length < count) pose.depths = new Float32Array(count);
  pose.depths.fill(-Infinity, 0, count);
  project(raster.size);
  for (let k = 0; k < triangles.length; k += 3) {
    paintTriangle(raster, triangles[k], triangles[k + 1], triangles[k + 2]);
  }
  raster.seams(16);
}

/** Rings the hovered vertex, with dashes if it is behind something. */
function annotateModel(context, { size, density }) {
  if (view.hovered < 0) return;
  const [x, y, z] = pose.projected.subarray(3 * view.hovered);
  const isBehind = pose.depths[Math.floor(y) * size + Math.floor(x)] > z + 0.02 * size;
  context.setLineDash(isBehind ? [2, 3] : []);
  context.beginPath();
  context.arc(x / density, y / density, 7, 0, 2 * Math.PI);
  Object.assign(context, { lineWidth: 2, strokeStyle: "#242c42" }).stroke();
}
