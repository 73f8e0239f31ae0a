//! The panel that shows errors falling, on a logarithmic scale.

use num_complex::Complex64 as Complex;

use super::arcs::Bounds;
use super::colors::{ACCENT, Color, FAINT, GREY, INK};
use super::svg::{Panel, Path, SIDE};
use crate::solution::Solution;

const COLORS: [Color; 6] = [
    Color([44, 108, 176]),
    ACCENT,
    Color([40, 140, 100]),
    Color([214, 140, 30]),
    Color([130, 84, 170]),
    GREY,
];
/// The plot's margins: left, right, top and bottom.
const MARGINS: [f64; 4] = [100.0, 40.0, 40.0, 80.0];

/// One line of a chart.
pub(crate) struct Curve {
    /// For the legend, which leaves out a curve with no name.
    pub(crate) name: String,
    pub(crate) points: Vec<[f64; 2]>,
}

impl Curve {
    /// The largest relative mass error after each step.
    pub(crate) fn of(name: impl Into<String>, solution: &Solution) -> Self {
        let errors = solution.iterations().iter().map(|step| step.max_relative_error);
        let points = errors.zip(1_u32..).map(|(error, step)| [step.into(), error]).collect();
        Self { name: name.into(), points }
    }
}

/// An axis with round ticks at both ends.
struct Axis {
    first: f64,
    step: f64,
    steps: u32,
}

impl Axis {
    fn spanning(low: f64, high: f64, least_step: f64) -> Self {
        let rough = ((high - low) / 10.0).max(least_step);
        let power = 10_f64.powf(rough.log10().floor());
        let step =
            [1.0, 2.0, 5.0].into_iter().find(|&m| m * power >= rough).unwrap_or(10.0) * power;
        let first = (low / step).floor();
        Self { first: first * step, step, steps: ((high / step).ceil() - first).max(1.0) as u32 }
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.first) / (self.step * f64::from(self.steps))
    }

    fn last(&self) -> f64 {
        self.first + self.step * f64::from(self.steps)
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=self.steps).map(|tick| self.first + self.step * f64::from(tick))
    }
}

impl Panel {
    pub(super) fn convergence(solution: &Solution) -> Self {
        Self::chart(&[Curve::of("", solution)], "Newton step", "largest relative mass error")
    }

    /// Curves over a linear axis from zero. A value of zero stands on the bottom line.
    pub(crate) fn chart(curves: &[Curve], x_title: &str, y_title: &str) -> Self {
        let logarithms = |curve: &Curve| -> Vec<Complex> {
            let usable = curve.points.iter().filter(|[x, y]| x.is_finite() && y.is_finite());
            usable.map(|&[x, y]| Complex::new(x, y.max(0.0).log10())).collect()
        };
        let lines: Vec<Vec<Complex>> = curves.iter().map(logarithms).collect();
        let points = || lines.iter().flatten().copied();
        let finite = points().filter(|point| point.is_finite());
        let Bounds { low, high } = Bounds::of(finite.chain([Complex::ZERO]));
        let has_zero = points().any(|point| !point.is_finite());
        let width = points().map(|point| point.re).fold(0.0, f64::max);
        let is_count = points().all(|point| point.re.fract() == 0.0);
        let across = Axis::spanning(0.0, width, if is_count { 1.0 } else { 1e-6 });
        let up = Axis::spanning(if has_zero { low.im.min(-17.0) } else { low.im }, high.im, 1.0);
        let [left, right, top, bottom] = MARGINS;
        let pixel = |x: f64, y: f64| {
            let height = up.share(y).max(0.0) * (SIDE - top - bottom);
            Complex::new(left + across.share(x) * (SIDE - left - right), SIDE - bottom - height)
        };

        let mut panel = Self::default();
        let mut grid = Path::default();
        for x in across.ticks() {
            grid.polyline([pixel(x, up.first), pixel(x, up.last())]);
            let text = ((x * 1e6).round() / 1e6).to_string();
            panel.text(pixel(x, up.first) + Complex::I * 24.0, "middle", 14.0, GREY, &text);
        }
        for y in up.ticks() {
            grid.polyline([pixel(0.0, y), pixel(across.last(), y)]);
            let text = if y == 0.0 { "1".into() } else { format!("1e{y}") };
            panel.text(pixel(0.0, y) + Complex::new(-10.0, 5.0), "end", 14.0, GREY, &text);
        }
        panel.stroke(&grid, FAINT, 1.0, 1.0);
        panel.axis_titles(x_title, y_title);
        for (line, color) in lines.iter().zip(COLORS.into_iter().cycle()) {
            panel.curve(line.iter().map(|point| pixel(point.re, point.im)).collect(), color);
        }
        panel.legend(curves);
        panel
    }

    fn axis_titles(&mut self, x_title: &str, y_title: &str) {
        let [left, right, top, bottom] = MARGINS;
        let middle = Complex::new(left + SIDE - right, top + SIDE - bottom) / 2.0;
        self.text(Complex::new(middle.re, SIDE - 26.0), "middle", 16.0, INK, x_title);
        self.add(format_args!(r#"<g transform="rotate(-90)">"#));
        self.text(Complex::new(-middle.im, 30.0), "middle", 16.0, INK, y_title);
        self.add(format_args!("</g>"));
    }

    fn curve(&mut self, points: Vec<Complex>, color: Color) {
        self.stroke(Path::default().polyline(points.iter().copied()), color, 2.5, 1.0);
        if points.len() <= 60 {
            let style = format!(r#"fill="{color}" stroke="white" stroke-width="1.5""#);
            points.into_iter().for_each(|point| self.dot(point, 4.5, &style));
        }
    }

    fn legend(&mut self, curves: &[Curve]) {
        let colored = curves.iter().zip(COLORS.into_iter().cycle());
        let mut at = Complex::new(SIDE - MARGINS[1] - 40.0, MARGINS[2]);
        for (curve, color) in colored.filter(|(curve, _)| !curve.name.is_empty()) {
            at.im += 24.0;
            self.stroke(Path::default().polyline([at, at + 26.0]), color, 3.0, 1.0);
            self.text(at + Complex::new(-10.0, 5.0), "end", 15.0, INK, &curve.name);
        }
    }
}
