// A small software rasterizer. A canvas path for each of 10⁴ cells and their copies is too slow, and
// WebGL is not everywhere. It also records the site at each pixel, which is what hovering reads.

/** A list of pixels that is filled again and again without allocating. */
class Points {
  constructor() {
    this.values = new Float64Array(1024);
    this.length = 0;
  }

  add(x, y) {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = x;
    this.values[this.length++] = y;
  }
}

class Raster {
  /** `density` is the number of pixels across one of the page's. */
  constructor(size, density) {
    this.size = size;
    this.density = density;
    this.image = new ImageData(size, size);
    this.pixels = new Int32Array(this.image.data.buffer);
    // 0 is no shape. Otherwise, from the low bits: how strong its seams are (3 bits), which copy it
    // is (3 bits, so that a cell has a seam with itself), and its site.
    this.marks = new Int32Array(size * size);
    this.crossings = new Float64Array(1024);
  }

  clear() {
    this.pixels.fill(WHITE);
    this.marks.fill(0);
  }

  /** The mark of a shape that is `extent` pixels across. */
  mark(site, copy, extent) {
    const strength = Math.min(7, Math.floor(0.5 * extent / this.density));
    return (site + 1) << 6 | (copy === 0 ? 0 : 1 + copy % 7) << 3 | strength;
  }

  /** The site at a point of the page, measured from the corner; −1 if there is none. */
  siteAt(x, y) {
    const column = Math.floor(x * this.density), row = Math.floor(y * this.density);
    return this.holds(column, row) ? (this.marks[row * this.size + column] >> 6) - 1 : -1;
  }

  holds(x, y) {
    return x >= 0 && y >= 0 && x < this.size && y < this.size;
  }

  span(row, from, to, color, mark) {
    const start = row * this.size + Math.max(0, Math.ceil(from - 0.5));
    const end = row * this.size + Math.min(this.size, Math.ceil(to - 0.5));
    for (let at = start; at < end; at++) {
      this.pixels[at] = color;
      if (mark !== 0) this.marks[at] = mark;
    }
  }

  /** Fills a polygon by the even-odd rule. */
  polygon({ values, length }, color, site, copy) {
    let top = Infinity, bottom = -Infinity, left = Infinity, right = -Infinity;
    for (let k = 1; k < length; k += 2) {
      top = Math.min(top, values[k]);
      bottom = Math.max(bottom, values[k]);
      left = Math.min(left, values[k - 1]);
      right = Math.max(right, values[k - 1]);
    }
    const mark = this.mark(site, copy, Math.min(bottom - top, right - left)), crossings = this.crossings;
    const end = Math.min(this.size, Math.ceil(bottom - 0.5));
    for (let row = Math.max(0, Math.ceil(top - 0.5)); row < end; row++) {
      let count = 0;
      for (let k = 0, last = length - 2; k < length; last = k, k += 2) {
        const above = values[last + 1] - row - 0.5, below = values[k + 1] - row - 0.5;
        if (above > 0 === below > 0) continue;
        const x = values[last] + (values[k] - values[last]) * above / (above - below);
        let place = count++;
        for (; place > 0 && crossings[place - 1] > x; place--) crossings[place] = crossings[place - 1];
        crossings[place] = x;
      }
      for (let k = 0; k < count; k += 2) this.span(row, crossings[k], crossings[k + 1], color, mark);
    }
  }

  /**
   * Calls `shade` with each pixel, and its barycentric coordinates, at which a triangle is in front of
   * `depths`. The triangle is a corner and its two sides, and must lie within the picture.
   */
  triangle(depths, x, y, z, bx, by, bz, cx, cy, cz, shade) {
    const area = bx * cy - by * cx;
    const left = Math.ceil(x + Math.min(0, bx, cx) - 0.5), right = x + Math.max(0, bx, cx) - 0.5;
    const top = Math.ceil(y + Math.min(0, by, cy) - 0.5), bottom = y + Math.max(0, by, cy) - 0.5;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const dx = column + 0.5 - x, dy = row + 0.5 - y;
        const second = (dx * cy - dy * cx) / area, third = (bx * dy - by * dx) / area;
        const first = 1 - second - third, depth = z + second * bz + third * cz, pixel = row * this.size + column;
        if (first < -1e-9 || second < -1e-9 || third < -1e-9 || depth < depths[pixel]) continue;
        depths[pixel] = depth;
        shade(pixel, first, second, third);
      }
    }
  }

  square(x, y, side, color, site) {
    const left = Math.round(x - side / 2), top = Math.round(y - side / 2), { size, pixels, marks } = this;
    if (!(left >= 0 && top >= 0 && left + side <= size && top + side <= size)) return;
    for (let row = top * size + left, rows = side; rows > 0; rows--, row += size) {
      for (let at = row; at < row + side; at++) {
        pixels[at] = color;
        marks[at] = site + 1 << 6;
      }
    }
  }

  dot(x, y, radius, color) {
    const end = Math.min(this.size, Math.ceil(y + radius - 0.5));
    for (let row = Math.max(0, Math.ceil(y - radius - 0.5)); row < end; row++) {
      const half = Math.sqrt(radius * radius - (row + 0.5 - y) ** 2);
      this.span(row, x - half, x + half, color, 0);
    }
  }

  /** Draws lines through the points; `width` is in the page's pixels. */
  polyline({ values, length }, width, color) {
    for (let k = 2; k < length; k += 2) {
      const x = values[k - 2], y = values[k - 1], u = values[k], v = values[k + 1];
      if (Math.abs(u - x) > Math.abs(v - y)) this.line(x, y, u, v, 1, this.size, width, color);
      else this.line(y, x, v, u, this.size, 1, width, color);
    }
  }

  /** An antialiased line that runs mostly along the first coordinate, given the strides of both. */
  line(a, b, c, d, along, across, width, color) {
    const slope = (d - b) / (c - a), half = width * this.density * Math.sqrt(1 + slope * slope) / 2;
    const end = Math.min(this.size, Math.ceil(Math.max(a, c) - 0.5));
    for (let step = Math.max(0, Math.ceil(Math.min(a, c) - 0.5)); step < end; step++) {
      const middle = b + slope * (step + 0.5 - a), last = Math.min(this.size, middle + half);
      for (let k = Math.max(0, Math.floor(middle - half)); k < last; k++) {
        const cover = Math.min(k + 1, middle + half) - Math.max(k, middle - half);
        const at = step * along + k * across;
        this.pixels[at] = mix(this.pixels[at], color, 256 * cover | 0);
      }
    }
  }

  /** Lightens the pixels where one shape meets another, by `weight` for each step of strength. */
  seams(weight) {
    const { size, marks, pixels } = this, step = Math.max(1, Math.round(this.density));
    for (let at = 0, end = size * (size - step); at < end; at++) {
      const mark = marks[at];
      if ((mark & 7) === 0) continue;
      let other = marks[at + step];
      if (other >> 3 === mark >> 3) other = marks[at + step * size];
      if (other >> 3 !== mark >> 3) pixels[at] = mix(pixels[at], WHITE, weight * (mark & 7));
    }
  }
}

/** A picture with a canvas for text over it. It is coarse while it moves, and fine at rest. */
class Stage {
  constructor(figure, paint, annotate) {
    this.element = figure.querySelector(".stage");
    [this.picture, this.overlay] = figure.querySelectorAll("canvas");
    this.paint = paint;
    this.annotate = annotate;
    this.rasters = [];
    this.raster = null;
    this.fineTime = 0;
    /** Pixels across one of the page's in a coarse picture. It falls while frames are slow. */
    this.coarseDensity = 1;
    this.frame = this.rest = 0;
    new ResizeObserver(() => this.request()).observe(this.element);
  }

  /** Asks for a new picture at the next frame. */
  request() {
    clearTimeout(this.rest);
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      const fine = this.fineTime < 20;
      this.draw(fine);
      if (!fine) this.rest = setTimeout(() => this.draw(true), 200);
    });
  }

  draw(fine) {
    const width = this.element.clientWidth;
    if (width === 0) return;
    const size = fine ? Math.min(2 * width, 2400) : Math.round(this.coarseDensity * Math.min(width, 900));
    if (this.rasters[+fine]?.density !== size / width || this.rasters[+fine].size !== size) {
      this.rasters[+fine] = new Raster(size, size / width);
    }
    const start = performance.now();
    this.raster = this.rasters[+fine];
    this.raster.clear();
    this.paint(this.raster, fine);
    if (this.picture.width !== size) this.picture.width = this.picture.height = size;
    this.picture.getContext("2d").putImageData(this.raster.image, 0, 0);
    this.drawOverlay();
    const time = performance.now() - start;
    if (fine) this.fineTime = time;
    else if (time > 25) this.coarseDensity = Math.max(0.5, this.coarseDensity - 0.125);
    else if (time < 12) this.coarseDensity = Math.min(1, this.coarseDensity + 0.125);
  }

  drawOverlay() {
    if (!this.raster) return;
    const width = this.element.clientWidth, size = Math.round(width * devicePixelRatio);
    if (this.overlay.width !== size) this.overlay.width = this.overlay.height = size;
    const context = this.overlay.getContext("2d");
    context.setTransform(size / width, 0, 0, size / width, 0, 0);
    context.clearRect(0, 0, width, width);
    context.lineJoin = "round";
    this.annotate(context, width);
  }
}
