// Isometries z ↦ (az + b)/(b̄z + ā) of the disk, as [Re a, Im a, Re b, Im b] with |a|² − |b|² = 1.

const IDENTITY = [1, 0, 0, 0];

/** The first after the second. */
function compose([p, q, r, s], [t, u, v, w]) {
  return [
    p * t - q * u + r * v + s * w, p * u + q * t + s * v - r * w,
    p * v - q * w + r * t + s * u, p * w + q * v + s * t - r * u,
  ];
}

const invert = ([p, q, r, s]) => [p, -q, -r, -s];

function move([p, q, r, s], [x, y]) {
  const u = r * x + s * y + p, v = r * y - s * x - q, square = u * u + v * v;
  const f = p * x - q * y + r, g = p * y + q * x + s;
  return [(f * u + g * v) / square, (g * u - f * v) / square];
}

/** The translation that takes the origin to a point. */
function shift([x, y]) {
  const factor = 1 / Math.sqrt(1 - x * x - y * y);
  return [factor, 0, factor * x, factor * y];
}

/** The translation along the geodesic from one point to another. */
function glide(from, to) {
  const back = invert(shift(from));
  return compose(shift(from), compose(shift(move(back, to)), back));
}

/** The way from the disk to a raster: an isometry, then a window on the disk. */
class Lens {
  constructor(motion, [x, y, reach], size) {
    this.motion = motion;
    [this.p, this.q, this.r, this.s] = motion;
    this.scale = 0.49 * size / reach;
    this.left = size / 2 - x * this.scale;
    this.top = size / 2 + y * this.scale;
    // The last point's pixel, and its denominator, which tells how it is turned and magnified.
    this.x = this.y = this.u = this.v = 0.5;
  }

  /** Finds a point's pixel, and returns how many pixels a unit of the disk covers there. */
  look(x, y) {
    const u = this.u = this.r * x + this.s * y + this.p;
    const v = this.v = this.r * y - this.s * x - this.q;
    const f = this.p * x - this.q * y + this.r, g = this.p * y + this.q * x + this.s;
    const zoom = this.scale / (u * u + v * v);
    this.x = this.left + (f * u + g * v) * zoom;
    this.y = this.top - (g * u - f * v) * zoom;
    return zoom;
  }

  /** Appends the pixels of an arc from the last point looked at, whose own pixel is left out. */
  trace(points, toX, toY, bend) {
    const { x, y, u, v } = this;
    this.look(toX, toY);
    const dx = this.x - x, dy = this.y - y, square = dx * dx + dy * dy;
    if (square > 16) {
      const angle = bend + Math.atan2(this.v * u - this.u * v, this.u * u + this.v * v);
      const sagitta = Math.sqrt(square) / 2 * Math.abs(Math.tan(angle / 2));
      const pieces = Math.min(400, Math.ceil(Math.sqrt(sagitta / 0.2)));
      for (let k = 1; k < pieces; k++) {
        const reach = Math.sin(angle * k / pieces) / Math.sin(angle), turn = angle * (k / pieces - 1);
        const cosine = reach * Math.cos(turn), sine = reach * Math.sin(turn);
        points.add(x + dx * cosine - dy * sine, y + dx * sine + dy * cosine);
      }
    }
    points.add(this.x, this.y);
  }
}
