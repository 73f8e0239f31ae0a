//! Nearly valid files: a valid one, with the edits that bytes stand for. Raw bytes seldom get past
//! a header, and these need no seed corpus.

/// What people and programs put where a number belongs.
const TOKENS: [&str; 32] = [
    "0",
    "1",
    "-1",
    "2",
    "3",
    "7",
    "0.5",
    "-0",
    "0.9999999999999999",
    "1e-320",
    "1e308",
    "1e999",
    "NaN",
    "inf",
    "255",
    "65536",
    "4294967295",
    "4294967296",
    "18446744073709551616",
    "-9223372036854775808",
    "3/5",
    "1/0",
    "\"1/3\"",
    "\"",
    "null",
    "[]",
    "{}",
    "true",
    "",
    "1,5",
    "é",
    "\u{feff}",
];

/// The places of the numbers in a text.
fn numbers(text: &[u8]) -> Vec<std::ops::Range<usize>> {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || b"-.".contains(byte);
    let mut start = 0;
    let runs = text.chunk_by(|a, b| is_numeric(a) == is_numeric(b)).filter_map(|run| {
        start += run.len();
        is_numeric(&run[0]).then_some(start - run.len()..start)
    });
    runs.collect()
}

/// With the first byte zero the rest is the file. Otherwise it chooses one of the `originals`, and
/// each four that follow are one edit.
pub(super) fn edited(originals: &[Vec<u8>], bytes: &[u8]) -> Vec<u8> {
    let (mut file, rest) = match bytes {
        [] => return Vec::new(),
        [0, raw @ ..] => return raw.to_vec(),
        [choice, rest @ ..] => (originals[usize::from(*choice) % originals.len()].clone(), rest),
    };
    // Few edits leave most of a file valid, so that it is read to the end.
    let count = 1 + rest.len() / 4 % 6;
    for &[kind, low, high, value] in rest.as_chunks().0.iter().take(count) {
        let place = usize::from(u16::from_le_bytes([low, high]));
        let (at, numbers) = (place % (file.len() + 1), numbers(&file));
        let span = at..(at + usize::from(value % 32)).min(file.len());
        let token = TOKENS[usize::from(value) % TOKENS.len()].as_bytes().to_vec();
        let (range, replacement) = match kind % 10 {
            0..=4 if !numbers.is_empty() => (numbers[place % numbers.len()].clone(), token),
            5 => (at..at, vec![value]),
            6 => (span, Vec::new()),
            7 => (at..at, file[span].to_vec()),
            8 if value < 32 => (at..file.len(), Vec::new()),
            _ => (at..(at + 1).min(file.len()), vec![value]),
        };
        file.splice(range, replacement);
    }
    file
}
