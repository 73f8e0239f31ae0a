//! Numbers as programs and people spell them.

use super::input::quoted;
use crate::numbers::Number;

/// The nearest `f64` of a decimal, which may be NaN or infinite.
///
/// Besides the usual forms it reads a decimal comma, Fortran's `1.5D-3` and `0.15-100`, the
/// typographic minus and full-width digits.
pub(super) fn decimal(text: &str) -> Option<f64> {
    text.parse().ok().or_else(|| respelled(text)?.parse().ok())
}

/// The text in the plain spelling, unless it has a character that no number has.
fn respelled(text: &str) -> Option<String> {
    let plain = |c: char| match narrow(c) {
        ',' => Some('.'),
        '\u{2212}' | '\u{2013}' => Some('-'),
        'e' | 'E' | 'd' | 'D' => Some('e'),
        c @ ('0'..='9' | '.' | '+' | '-' | '/') => Some(c),
        _ => None,
    };
    let mut text: String = text.chars().map(plain).collect::<Option<_>>()?;
    // Fortran drops the letter to make room for an exponent of three digits.
    if let [.., b'0'..=b'9', b'+' | b'-', b'1'..=b'9', _, _] = text.as_bytes()
        && text.contains('.')
    {
        text.insert(text.len() - 4, 'e');
    }
    Some(text)
}

/// The ASCII character that a full-width one stands for.
pub(super) fn narrow(c: char) -> char {
    match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    }
}

pub(super) fn is_whole(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text is meant as a number, usable or not.
pub(super) fn is_numeric(text: &str) -> bool {
    let integer = |part: &str| is_whole(part.trim().trim_start_matches(['+', '-', '\u{2212}']));
    match text.split_once('/') {
        Some((numerator, denominator)) => integer(numerator) && integer(denominator),
        None => decimal(text).is_some(),
    }
}

/// A finite decimal, or why the text is none.
pub(super) fn finite(text: &str) -> Result<f64, String> {
    match decimal(text) {
        Some(value) if value.is_finite() => Ok(value),
        Some(value) if value.is_nan() => Err(format!("{} is not a number (NaN)", quoted(text))),
        Some(_) => Err(format!("{} is not finite", quoted(text))),
        None if is_grouped(text) => {
            Err(format!("{} is not a number: write it without thousands separators", quoted(text)))
        }
        None => Err(format!("{} is not a number", quoted(text))),
    }
}

fn is_grouped(text: &str) -> bool {
    let marks = [',', '.', '\'', '_', ' ', '\u{a0}', '\u{202f}'];
    let mut groups = text.trim_start_matches('-').split(marks);
    groups.clone().all(is_whole) && groups.nth(1).is_some_and(|group| group.len() == 3)
}

/// A finite decimal or an exact fraction, or why the text is neither.
pub(super) fn number(text: &str) -> Result<Number, String> {
    finite(text).map(Number::from).or_else(|cause| match respelled(text) {
        Some(plain) if plain.contains('/') => plain.parse().map_err(|error| format!("{error}")),
        _ => Err(cause),
    })
}
