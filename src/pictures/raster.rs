//! PNG files from SVG text, with a font that is built in, so that every machine draws the same.

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Font, FontData, FontKey, FontResolver, Options, Resolvers, Tree};

use crate::error::{Error, Result};

/// Pixels for each unit of the SVG.
const SCALE: f32 = 1.5;

struct BuiltInFont;

impl FontResolver for BuiltInFont {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(dejavu::sans::regular(), 0))
    }
}

pub(super) fn png(svg: &str) -> Result<Vec<u8>> {
    let refuse = |cause: &dyn std::fmt::Display| {
        Error::input(format!("the picture cannot be made a PNG ({cause}); write .svg instead"))
    };
    let resolvers = Resolvers { font: &BuiltInFont, ..Resolvers::default() };
    let tree = Tree::from_str(svg, &Options::default(), &resolvers).map_err(|e| refuse(&e))?;
    let [width, height] = [tree.size().width(), tree.size().height()].map(|x| (x * SCALE) as u32);
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| refuse(&"it is too large"))?;
    resvg::render(&tree, Transform::from_scale(SCALE, SCALE), &mut pixmap.as_mut());
    pixmap.encode_png().map_err(|error| refuse(&error))
}
