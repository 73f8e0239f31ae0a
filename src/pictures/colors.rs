//! Colours of cells: the hue tells where a cell is, and the lightness tells neighbours apart.

use std::fmt;

use num_complex::Complex64 as Complex;

use super::arcs::Bounds;
use crate::solution::Solution;

/// Red, green and blue in sRGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Color(pub(super) [u8; 3]);

pub(super) const WHITE: Color = Color([255; 3]);
pub(super) const INK: Color = Color([36, 44, 66]);
pub(super) const GREY: Color = Color([112, 120, 138]);
pub(super) const FAINT: Color = Color([226, 229, 236]);
pub(super) const PAPER: Color = Color([246, 247, 250]);
pub(super) const ACCENT: Color = Color([190, 50, 60]);

/// Changes of lightness, and of hue in degrees, of which neighbours get different ones.
const SHADES: [(f64, f64); 7] = [
    (0.0, 0.0),
    (0.07, 8.0),
    (-0.07, -8.0),
    (0.035, -16.0),
    (-0.035, 16.0),
    (0.1, -4.0),
    (-0.1, 4.0),
];

impl Color {
    /// From Ottosson's Oklab, in which equal steps look equal.
    fn of_hue(degrees: f64, shade: usize) -> Self {
        let (lighter, turn) = SHADES[shade];
        // A dark yellow looks muddy.
        let yellowness = (degrees + turn - 100.0).to_radians().cos().max(0.0).powi(2);
        let lightness = 0.77 + lighter + (0.08 - 0.3 * lighter) * yellowness;
        let Complex { re: a, im: b } =
            Complex::from_polar(0.115 - 0.25 * lighter, (degrees + turn).to_radians());
        let [long, medium, short] = [(0.3963, 0.2158), (-0.1056, -0.0639), (-0.0895, -1.2915)]
            .map(|(p, q)| (lightness + p * a + q * b).powi(3));
        let rows =
            [[4.0767, -3.3077, 0.2310], [-1.2684, 2.6098, -0.3413], [-0.0042, -0.7034, 1.7076]];
        Self(rows.map(|[p, q, r]| {
            let linear: f64 = p * long + q * medium + r * short;
            (255.0 * linear.clamp(0.0, 1.0).powf(1.0 / 2.2)).round() as u8
        }))
    }

    pub(super) fn mixed(self, other: Self, share: f64) -> Self {
        Self([0, 1, 2].map(|k| {
            (f64::from(self.0[k]) * (1.0 - share) + f64::from(other.0[k]) * share).round() as u8
        }))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// A colour wheel about the middle of the sites, so that a branch of a hierarchy shares a hue.
pub(super) fn by_direction(solution: &Solution, sites: &[Complex]) -> Vec<Color> {
    let bounds = Bounds::of(sites.iter().copied());
    let surrounds_origin = bounds.centre().norm() <= bounds.size() / 2.0;
    let middle = if surrounds_origin { Complex::ZERO } else { bounds.centre() };
    shaded(solution, sites.iter().map(|site| 230.0 + (site - middle).arg().to_degrees()))
}

/// A colour that depends on the row alone, so that the copies of a cell can be recognized.
pub(super) fn by_row(row: usize) -> Color {
    const GOLDEN_ANGLE: f64 = 137.508;
    Color::of_hue(230.0 + GOLDEN_ANGLE * row as f64, row % SHADES.len())
}

/// A rainbow along a model that stands as `model::posed` leaves it.
pub(super) fn by_position(solution: &Solution, vertices: &[[f64; 3]]) -> Vec<Color> {
    shaded(solution, vertices.iter().map(|[x, y, _]| 155.0 - 135.0 * x + 45.0 * y))
}

fn shaded(solution: &Solution, hues: impl Iterator<Item = f64>) -> Vec<Color> {
    let mut shades: Vec<usize> = Vec::new();
    let color = |(site, hue)| {
        let mut uses = [0_usize; SHADES.len()];
        let earlier = solution.neighbors(site).flatten().filter_map(|other| shades.get(other));
        earlier.for_each(|&shade| uses[shade] += 1);
        let shade = (0..SHADES.len()).min_by_key(|&shade| uses[shade]).unwrap_or(0);
        shades.push(shade);
        Color::of_hue(hue, shade)
    };
    hues.enumerate().map(color).collect()
}
