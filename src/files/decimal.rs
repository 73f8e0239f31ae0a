//! Numbers as programs and people spell them.

use std::cell::RefCell;

use serde_json::Value;

use super::input::quoted;
use super::options::Decimals;
use crate::error::Error;
use crate::numbers::Number;
use crate::numbers::decimal::{Decimal, F64_DIGITS};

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

/// Reads the numbers of one file.
pub(super) struct NumberReader {
    decimals: Decimals,
    /// Under `Auto`, the first decimal that no `f64` prints as.
    first_long: RefCell<Option<String>>,
}

impl NumberReader {
    pub(super) fn new(decimals: Decimals) -> Self {
        Self { decimals, first_long: RefCell::new(None) }
    }

    /// Runs `parse`, and under `Auto` runs it again, exactly, if it met a long decimal. Then there
    /// is also a note that says so. `parse` should do no more than collect the numbers.
    pub(super) fn run<T>(decimals: Decimals, parse: impl Fn(&Self) -> T) -> (T, Option<String>) {
        let reader = Self::new(decimals);
        let outcome = parse(&reader);
        let Some(long) = reader.first_long.into_inner() else { return (outcome, None) };
        drop(outcome);
        let note = format!(
            "all decimals are read exactly, since {} has more digits than an f64 holds; \
             --decimals exact or --decimals f64 makes the choice",
            quoted(&long)
        );
        (parse(&Self::new(Decimals::Exact)), Some(note))
    }

    /// A finite decimal or an exact fraction, or why the text is neither.
    pub(super) fn number(&self, text: &str) -> Result<Number, String> {
        let nearest = match finite(text) {
            Ok(nearest) => nearest,
            Err(cause) => {
                let fraction = respelled(text).filter(|plain| plain.contains('/')).ok_or(cause)?;
                return fraction.parse().map_err(|error| format!("{error}"));
            }
        };
        match self.decimals {
            Decimals::Exact => {
                let plain = respelled(text).unwrap_or_default();
                return Number::from_decimal(&plain).map_err(|error| error.to_string());
            }
            Decimals::Auto if self.first_long.borrow().is_none() && is_long(text, nearest) => {
                self.first_long.replace(Some(text.to_owned()));
            }
            Decimals::Auto | Decimals::F64 => {}
        }
        Ok(nearest.into())
    }

    /// A number of JSON, or a string that holds a decimal or a fraction. A decimal keeps its
    /// digits only in a document from [`with_decimals_quoted`].
    pub(super) fn value(&self, value: &Value) -> Result<Number, Error> {
        match (value.as_i64(), value.as_f64(), value.as_str()) {
            (Some(integer), ..) => format!("{integer}/1").parse(),
            (_, Some(float), _) => Ok(float.into()),
            (.., Some(text)) => self.number(text.trim()).map_err(Error::input),
            _ => Err(Error::input(format!("{} is not a number", quoted(&value.to_string())))),
        }
    }
}

/// Whether a decimal cannot have been printed from an `f64`, with however many digits.
fn is_long(text: &str, nearest: f64) -> bool {
    let significant = text.trim_start_matches(['+', '-', '0', '.']).bytes();
    let mantissa = significant.take_while(|byte| !b"eE".contains(byte));
    // Nearly every number leaves here. A digit of several bytes only counts too often.
    if mantissa.filter(|&byte| byte != b'.').count() <= F64_DIGITS {
        return false;
    }
    let decimal = Decimal::parse(text).or_else(|| Decimal::parse(&respelled(text)?));
    decimal.is_some_and(|decimal| decimal.digits() > F64_DIGITS && !decimal.is_print_of(nearest))
}

/// Parses valid JSON with every number but an `i64` as a string, since `serde_json` would round it.
pub(super) fn with_decimals_quoted(json: &str) -> Value {
    let mut changed = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(start) = rest.find(|c: char| c == '"' || c == '-' || c.is_ascii_digit()) {
        changed.push_str(&rest[..start]);
        rest = &rest[start..];
        let is_string = rest.starts_with('"');
        let length = if is_string {
            let mut is_escaped = false;
            let closes = |c: char| {
                let was_escaped = is_escaped;
                is_escaped = c == '\\' && !was_escaped;
                c == '"' && !was_escaped
            };
            rest[1..].find(closes).map(|place| place + 2)
        } else {
            rest.find(|c: char| !c.is_ascii_digit() && !"+-.eE".contains(c))
        };
        let token;
        (token, rest) = rest.split_at(length.unwrap_or(rest.len()));
        let quote = if is_string || token.parse::<i64>().is_ok() { "" } else { "\"" };
        changed.extend([quote, token, quote]);
    }
    serde_json::from_str(&(changed + rest)).unwrap_or_default()
}
