//! Grey images over the disk, from PNG and PGM files.

use std::path::{Path, PathBuf};

use resvg::tiny_skia::Pixmap;

use crate::error::{Error, Result};

/// The most pixels that an image may have.
const MOST_PIXELS: usize = 1 << 26;

/// Brightness from 0 to 1 over the square [−1, 1]², constant on each pixel.
pub(super) struct Image {
    path: PathBuf,
    width: usize,
    height: usize,
    /// Row by row, from the top.
    pixels: Vec<f64>,
}

type Decoded = std::result::Result<(usize, usize, Vec<f64>), String>;

impl Image {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let bytes =
            std::fs::read(path).map_err(|source| Error::Io { path: path.into(), source })?;
        let decoded = match bytes.as_slice() {
            [0x89, b'P', b'N', b'G', ..] => decode_png(&bytes),
            [b'P', kind @ (b'2' | b'5'), rest @ ..] => decode_pgm(rest, *kind == b'5'),
            _ => Err("a density image must be PNG or PGM; convert it to one of them".into()),
        };
        let (width, height, pixels) =
            decoded.map_err(|cause| Error::File { path: path.into(), line: None, cause })?;
        Ok(Self { path: path.into(), width, height, pixels })
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    pub(super) fn at(&self, x: f64, y: f64) -> f64 {
        self.value(self.index(0, x), self.index(1, y))
    }

    /// Rows count from the bottom here.
    #[inline]
    pub(super) fn value(&self, column: usize, row: usize) -> f64 {
        self.pixels[(self.height - 1 - row) * self.width + column]
    }

    #[inline]
    pub(super) fn pixel_size(&self) -> [f64; 2] {
        [self.width, self.height].map(|count| 2.0 / count as f64)
    }

    /// The column (axis 0) or the row (axis 1) at a coordinate.
    pub(super) fn index(&self, axis: usize, coordinate: f64) -> usize {
        let count = [self.width, self.height][axis];
        ((0.5 * (coordinate + 1.0) * count as f64) as usize).min(count - 1)
    }

    /// The coordinate at which a column or a row begins.
    #[inline]
    pub(super) fn line(&self, axis: usize, index: usize) -> f64 {
        index as f64 * self.pixel_size()[axis] - 1.0
    }
}

fn check_size(width: usize, height: usize) -> std::result::Result<usize, String> {
    width.checked_mul(height).filter(|count| (1..=MOST_PIXELS).contains(count)).ok_or_else(|| {
        format!("the image is {width} by {height}; it must have 1 to {MOST_PIXELS} pixels")
    })
}

/// Colours count by their luma, and what is transparent is black.
fn decode_png(bytes: &[u8]) -> Decoded {
    // The header is checked first, since the decoder allocates whatever it asks for.
    let field = |at: usize| Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    let (width, height) = field(16).zip(field(20)).ok_or("the PNG file ends in its header")?;
    check_size(width, height)?;
    let pixmap = Pixmap::decode_png(bytes).map_err(|error| format!("damaged PNG: {error}"))?;
    let pixels = pixmap.pixels().iter().map(|pixel| {
        let [red, green, blue] = [pixel.red(), pixel.green(), pixel.blue()].map(f64::from);
        (299.0 * red + 587.0 * green + 114.0 * blue) / 255_000.0
    });
    Ok((pixmap.width() as usize, pixmap.height() as usize, pixels.collect()))
}

/// Takes the next decimal number, after blanks and comments.
fn take_number(bytes: &mut &[u8]) -> Option<usize> {
    *bytes = bytes.trim_ascii_start();
    while bytes.first() == Some(&b'#') {
        let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r'))?;
        *bytes = bytes[end..].trim_ascii_start();
    }
    let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit()).count();
    std::str::from_utf8(bytes.split_off(..digits)?).ok()?.parse().ok()
}

fn decode_pgm(mut bytes: &[u8], binary: bool) -> Decoded {
    let [Some(width), Some(height), Some(white @ 1..=65535)] =
        [(); 3].map(|()| take_number(&mut bytes))
    else {
        return Err("a PGM header needs a width, a height and a largest value of 1 to 65535".into());
    };
    let count = check_size(width, height)?;
    let levels: Vec<usize> = if binary {
        let samples = bytes.get(1..).unwrap_or_default().chunks_exact(1 + usize::from(white > 255));
        let level = |sample: &[u8]| sample.iter().fold(0, |sum, &b| sum << 8 | usize::from(b));
        samples.take(count).map(level).collect()
    } else {
        std::iter::from_fn(|| take_number(&mut bytes)).take(count).collect()
    };
    if levels.len() < count {
        return Err(format!("only {} of the image's {count} pixels can be read", levels.len()));
    }
    if let Some(pixel) = levels.iter().position(|&level| level > white) {
        return Err(format!("pixel {pixel} is {}, above the largest value {white}", levels[pixel]));
    }
    Ok((width, height, levels.iter().map(|&level| level as f64 / white as f64).collect()))
}
