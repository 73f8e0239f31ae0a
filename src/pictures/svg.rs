//! SVG text: shapes in pixels, panels of shapes, and figures of panels.

use std::fmt::{self, Write};

use num_complex::Complex64 as Complex;

use super::arcs::Arc;
use super::colors::{Color, GREY, INK};

/// The width and the height of a panel.
pub(super) const SIDE: f64 = 640.0;
/// The first is the font of PNG files, whose widths the labels are placed for.
const FONTS: &str = "DejaVu Sans, Verdana, sans-serif";
const TITLE_HEIGHT: f64 = 72.0;
const CAPTION_HEIGHT: f64 = 36.0;

/// A square drawing.
#[derive(Clone, Default)]
pub(crate) struct Panel {
    pub(super) body: String,
    caption: String,
}

/// Panels in rows, under a title.
pub(crate) struct Figure {
    pub(crate) title: String,
    pub(crate) subtitle: String,
    pub(crate) columns: usize,
    pub(crate) panels: Vec<Panel>,
}

impl Panel {
    pub(crate) fn captioned(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub(super) fn add(&mut self, element: fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.body, "{element}");
    }

    /// Draws lines with no fill.
    pub(super) fn stroke(&mut self, path: &Path, color: Color, width: f64, opacity: f64) {
        if !path.0.is_empty() {
            self.add(format_args!(
                r#"<path d="{path}" fill="none" stroke="{color}" stroke-width="{width:.2}" stroke-opacity="{opacity}"/>"#
            ));
        }
    }

    pub(super) fn dot(&mut self, at: Complex, radius: f64, style: &str) {
        let Complex { re, im } = at;
        self.add(format_args!(r#"<circle cx="{re:.2}" cy="{im:.2}" r="{radius:.2}" {style}/>"#));
    }

    /// Writes `text` with its baseline at `at`; `anchor` is `start`, `middle` or `end`.
    pub(super) fn text(&mut self, at: Complex, anchor: &str, size: f64, color: Color, text: &str) {
        self.add(format_args!(
            r#"<text x="{:.1}" y="{:.1}" text-anchor="{anchor}" font-size="{size:.1}" fill="{color}">{}</text>"#,
            at.re,
            at.im,
            escape(text)
        ));
    }
}

impl Figure {
    /// Panels side by side, with no title.
    pub(crate) fn row(panels: Vec<Panel>) -> Self {
        Self { title: String::new(), subtitle: String::new(), columns: panels.len(), panels }
    }

    pub(super) fn to_svg(&self) -> String {
        let columns = self.columns.clamp(1, self.panels.len().max(1));
        let top = if self.title.is_empty() { 0.0 } else { TITLE_HEIGHT };
        let has_captions = self.panels.iter().any(|panel| !panel.caption.is_empty());
        let row_height = SIDE + if has_captions { CAPTION_HEIGHT } else { 0.0 };
        let width = SIDE * columns as f64;
        let height = top + row_height * self.panels.len().div_ceil(columns) as f64;
        let mut page = Panel::default();
        page.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONTS}" stroke-linejoin="round" stroke-linecap="round">
<rect width="{width}" height="{height}" fill="white"/>"#
        ));
        if !self.title.is_empty() {
            let room = width - 40.0;
            for (text, size, color, baseline) in
                [(&self.title, 22.0, INK, 36.0), (&self.subtitle, 14.0, GREY, 60.0)]
            {
                let size = fitting_size(text, size, room);
                page.text(Complex::new(20.0, baseline), "start", size, color, text);
            }
        }
        for (index, panel) in self.panels.iter().enumerate() {
            let x = SIDE * (index % columns) as f64;
            let y = top + row_height * (index / columns) as f64;
            // An inner `svg` clips what it holds.
            page.add(format_args!(
                "<svg x=\"{x}\" y=\"{y}\" width=\"{SIDE}\" height=\"{SIDE}\">\n{}</svg>",
                panel.body
            ));
            if !panel.caption.is_empty() {
                let at = Complex::new(x + SIDE / 2.0, y + SIDE + 16.0);
                let size = fitting_size(&panel.caption, 17.0, SIDE - 20.0);
                page.text(at, "middle", size, INK, &panel.caption);
            }
        }
        page.body + "</svg>\n"
    }
}

/// The data of a path, in pixels.
#[derive(Default)]
pub(super) struct Path(String);

impl Path {
    /// Adds straight lines through the points.
    pub(super) fn polyline(&mut self, points: impl IntoIterator<Item = Complex>) -> &mut Self {
        for (index, point) in points.into_iter().enumerate() {
            self.command(if index == 0 { "M" } else { "L" }, point);
        }
        self
    }

    /// Adds arcs, each of which starts where the one before it ends.
    pub(super) fn chain(&mut self, arcs: impl IntoIterator<Item = Arc>) -> &mut Self {
        for (index, arc) in arcs.into_iter().enumerate() {
            if index == 0 {
                self.command("M", arc.from);
            }
            let half_chord = (arc.to - arc.from).norm() / 2.0;
            let sagitta = half_chord * (arc.bend / 2.0).tan().abs();
            if sagitta < 0.02 {
                self.command("L", arc.to);
            } else if arc.bend.abs() > 1.0 {
                // The centre of a semicircle hangs on the last digit of its radius.
                let half = Arc { bend: arc.bend / 2.0, to: arc.at(0.5), ..arc };
                self.arc(half);
                self.arc(Arc { from: half.to, to: arc.to, ..half });
            } else {
                self.arc(arc);
            }
        }
        self
    }

    pub(super) fn close(&mut self) -> &mut Self {
        self.0.push('Z');
        self
    }

    fn arc(&mut self, arc: Arc) {
        let radius = (arc.to - arc.from).norm() / (2.0 * arc.bend.sin().abs());
        let sweep = u8::from(arc.bend < 0.0);
        self.command(format_args!("A{radius:.2} {radius:.2} 0 0 {sweep} "), arc.to);
    }

    fn command(&mut self, name: impl fmt::Display, point: Complex) {
        let _ = write!(self.0, "{name}{:.2} {:.2}", point.re, point.im);
    }
}

impl fmt::Display for Path {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// An estimate from above of the width of a text at the font size 1.
pub(super) fn text_width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | '.' | ',' | ' ' => 0.38,
        'm' | 'w' | 'M' | 'W' | '\u{2e80}'.. => 1.0,
        'A'..='Z' => 0.72,
        _ => 0.63,
    };
    text.chars().map(width).sum()
}

fn fitting_size(text: &str, size: f64, room: f64) -> f64 {
    size.min(room / text_width(text))
}

/// Text for XML or HTML. Characters that XML forbids become the replacement character.
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '\t' | '\n' | '\r' => escaped.push(' '),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(letter),
        }
    }
    escaped
}
