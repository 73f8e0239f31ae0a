//! Orders of the sites that keep neighbours close in memory and searches short.

use crate::geometry::Point;

/// For each of the curve's four orientations and each 4 + 4 bits of `x` and `y`: the next eight
/// bits of the position, then the next orientation.
static HILBERT: [u16; 1024] = {
    let mut table = [0; 1024];
    let mut entry = 0;
    while entry < 1024 {
        let (mut swapped, mut mirrored) = (entry >> 9 & 1, entry >> 8 & 1);
        let (mut position, mut level) = (0, 4);
        while level > 0 {
            level -= 1;
            let (x, y) = (entry >> (4 + level) & 1 ^ mirrored, entry >> level & 1 ^ mirrored);
            let (x, y) = if swapped == 1 { (y, x) } else { (x, y) };
            position = position << 2 | (3 * x) ^ y;
            if y == 0 {
                (swapped, mirrored) = (swapped ^ 1, mirrored ^ x);
            }
        }
        table[entry] = (position << 2 | swapped << 1 | mirrored) as u16;
        entry += 1;
    }
    table
};

/// The position of a point of the 2¹⁶ × 2¹⁶ grid along Hilbert's curve.
fn hilbert(x: u16, y: u16) -> u32 {
    let step = |(position, state): (u32, u16), shift: u32| {
        let entry = HILBERT[usize::from(state << 8 | (x >> shift & 15) << 4 | y >> shift & 15)];
        (position << 8 | u32::from(entry >> 2), entry & 3)
    };
    [12, 8, 4, 0].into_iter().fold((0, 0), step).0
}

/// Sorts rows along Hilbert's curve, and again within each cluster that its grid cannot resolve.
pub(super) fn sort_spatially(sites: &[Point], rows: &mut [u32]) {
    let place = |row: u32| sites[row as usize].xy::<f64>();
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for [x, y] in rows.iter().map(|&row| place(row)) {
        (low, high) = ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]);
    }
    let scale = f64::from(u16::MAX) / (high[0] - low[0]).max(high[1] - low[1]);
    if !scale.is_finite() {
        return;
    }
    let key = |&row: &u32| {
        let [x, y] = place(row);
        let position = hilbert(((x - low[0]) * scale) as u16, ((y - low[1]) * scale) as u16);
        u64::from(position) << 32 | u64::from(row)
    };
    let mut keys: Vec<u64> = rows.iter().map(key).collect();
    keys.sort_unstable();
    rows.iter_mut().zip(&keys).for_each(|(row, &key)| *row = key as u32);
    let mut start = 0;
    for run in keys.chunk_by(|a, b| a >> 32 == b >> 32) {
        if run.len() > 8 {
            sort_spatially(sites, &mut rows[start..start + run.len()]);
        }
        start += run.len();
    }
}

/// `0..count` in rounds that each are a pseudo-random sample, eight times as large as the last
/// (Amenta, Choi and Rote), so that no input order makes insertion quadratic.
pub(super) fn in_rounds(count: u32) -> Vec<u32> {
    let mut rounds = vec![Vec::new(); 11];
    for index in 0..count {
        let hash = u64::from(index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
        rounds[10 - (hash.leading_zeros() as usize / 3).min(10)].push(index);
    }
    // Each round starts where the last one ended.
    rounds.iter_mut().skip(1).step_by(2).for_each(|round| round.reverse());
    rounds.concat()
}

#[cfg(test)]
mod tests {
    use super::hilbert;

    #[test]
    fn the_curve_moves_to_a_neighbour_at_each_step() {
        let grid =
            (0..64).flat_map(|x| (0..64).map(move |y| (hilbert(x << 10, y << 10) >> 20, x, y)));
        let mut path: Vec<_> = grid.collect();
        path.sort_unstable();
        for pair in path.windows(2) {
            let [(first, x0, y0), (second, x1, y1)] = [pair[0], pair[1]];
            assert_eq!((second - first, x0.abs_diff(x1) + y0.abs_diff(y1)), (1, 1));
        }
    }
}
