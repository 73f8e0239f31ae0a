//! NumPy's `.npy` files: one array of floats with a row for each point.

use npyz::{DType, NpyFile, NpyHeader, Order, TypeChar};

use super::cells::{Cells, check_size};
use crate::files::input::{Fault, Parsed};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
const CURE: &str = "save it with numpy.save(path, numpy.asarray(points, dtype=float))";

pub(super) fn parse(bytes: &[u8]) -> Parsed<Cells> {
    let damaged = |error| Fault::whole(format!("the .npy file is damaged: {error}"));
    check_header(bytes)?;
    let mut data = bytes;
    let header = NpyHeader::from_reader(&mut data).map_err(damaged)?;
    let size = match header.dtype() {
        DType::Plain(kind) if kind.type_char() == TypeChar::Float => kind.size_field(),
        _ => 0,
    };
    if size != 4 && size != 8 {
        return Err(Fault::whole(format!("the array is neither float32 nor float64: {CURE}")));
    }
    let &[rows, width @ (2..)] = header.shape() else {
        return Err(Fault::whole(format!(
            "the array has the shape {:?}, but it needs a row of 2 or more coordinates for each \
             point",
            header.shape()
        )));
    };
    let [rows, width] = [rows, width].map(|count| usize::try_from(count).unwrap_or(usize::MAX));
    check_size(rows, width, None)?;
    let needed = rows as u64 * width as u64 * size;
    if needed != data.len() as u64 {
        return Err(Fault::whole(format!(
            "the header promises {rows} points in {needed} bytes, but {} follow: the file is \
             truncated, or holds several arrays",
            data.len()
        )));
    }
    let is_by_rows = header.order() == Order::C;
    let array = NpyFile::with_header(header, data);
    let values: Vec<f64> = match size {
        4 => array.into_vec::<f32>().map_err(damaged)?.into_iter().map(f64::from).collect(),
        _ => array.into_vec().map_err(damaged)?,
    };
    let place =
        |index: usize| if is_by_rows { index } else { index % width * rows + index / width };
    let coordinates = (0..values.len()).map(|index| values[place(index)].into()).collect();
    Ok(Cells { coordinates, width, ..Cells::default() })
}

/// The library allocates for the header's stated length, backtracks through nested brackets and
/// multiplies the sizes unchecked, so it gets only headers that a plain array can have.
fn check_header(bytes: &[u8]) -> Parsed<()> {
    const LONGEST_SIZE: usize = 9;
    let header = match bytes[MAGIC.len()..] {
        [1, _, a, b, ref rest @ ..] => rest.get(..u16::from_le_bytes([a, b]).into()),
        [_, _, a, b, 0, 0, ref rest @ ..] => rest.get(..u16::from_le_bytes([a, b]).into()),
        _ => None,
    };
    let header = header.ok_or_else(|| Fault::whole("the .npy file is truncated in its header"))?;
    let numbers = header.split(|byte| !byte.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let cause = if header.iter().filter(|byte| b"([{".contains(byte)).count() > 2 {
        format!("the array is structured, or its header is damaged: {CURE}")
    } else if numbers.clone().any(|digits| digits.len() > LONGEST_SIZE) {
        "the header promises a billion entries or more, which is beyond the limit".to_owned()
    } else if numbers.count() > 3 {
        "the array has more than two axes, but it needs a row for each point".to_owned()
    } else {
        return Ok(());
    };
    Err(Fault::whole(cause))
}
