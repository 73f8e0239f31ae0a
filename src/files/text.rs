//! The one place where bytes become text: encodings, byte-order marks and line ends.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::input::{Fault, Parsed};

/// Decoded text, whose lines all end in `\n`.
pub(super) struct Text<'a> {
    pub(super) content: Cow<'a, str>,
    /// Whether the bytes fit no encoding that can be recognized, and were read as Windows-1252.
    pub(super) guessed: bool,
}

/// Files that people pass by mistake, by their first bytes.
const FOREIGN: [(&[u8], &str); 9] = [
    (b"\x1f\x8b", "the file is compressed with gzip: unpack it, or pipe it through zcat"),
    (b"\xfd7zXZ", "the file is compressed with xz: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "the file is compressed with zstd: unpack it first"),
    (b"BZh91AY", "the file is compressed with bzip2: unpack it first"),
    (
        b"PK\x03\x04",
        "the file is a zip archive, as .xlsx, .ods, .npz and .3mf are: save a table as CSV or \
         .npy, a mesh as OBJ",
    ),
    (b"\xd0\xcf\x11\xe0", "the file is an Excel workbook: save the sheet as CSV"),
    (b"PAR1\x15", "the file is in the Parquet format: save the table as CSV or .npy"),
    (b"\x89HDF", "the file is in the HDF5 format: save the table as CSV or .npy"),
    (
        b"version https://git-lfs",
        "the file is only a Git LFS pointer: fetch it with `git lfs pull`",
    ),
];

/// Decodes by the byte-order mark if there is one, else as `declared`, else by the content.
pub(super) fn decode<'a>(bytes: &'a [u8], declared: Option<&'static Encoding>) -> Parsed<Text<'a>> {
    if let Some((_, cause)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Fault::whole(*cause));
    }
    let mut guessed = false;
    let content = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes)?.into(),
        _ => match Encoding::for_bom(bytes).map(|mark| mark.0).or(declared).or(utf16(bytes)) {
            Some(encoding) => strictly(bytes, encoding)?,
            None => str::from_utf8(bytes).map(Cow::from).unwrap_or_else(|_| {
                guessed = true;
                legacy(bytes)
            }),
        },
    };
    let content = with_plain_line_ends(content);
    if let Some(place) = content.find('\0') {
        let cause = "the file holds binary data where text is expected: it is damaged, or in a \
                     format that hyperot does not read";
        return Err(Fault::on(line_at(&content, place), cause));
    }
    if content.trim().is_empty() {
        return Err(Fault::whole("the file is empty"));
    }
    Ok(Text { content, guessed })
}

/// Windows-1252: for all of the text, or for a few stray bytes in what is otherwise UTF-8.
fn legacy(bytes: &[u8]) -> Cow<'_, str> {
    let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let balance = |chunk: Utf8Chunk<'_>| {
        chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
            - chunk.invalid().len() as i64
    };
    if bytes.utf8_chunks().map(balance).sum::<i64>() <= 0 {
        return western(bytes);
    }
    let pieces =
        bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), western(chunk.invalid())]);
    pieces.collect::<String>().into()
}

fn line_at(text: &str, place: usize) -> usize {
    1 + text[..place].matches('\n').count()
}

fn strictly<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Parsed<Cow<'a, str>> {
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    if !malformed {
        return Ok(text);
    }
    let line = text.find(char::REPLACEMENT_CHARACTER).map(|place| line_at(&text, place));
    let cause = format!(
        "the text is not valid {}: the file is damaged or in another encoding; save it as {}",
        encoding.name(),
        UTF_8.name()
    );
    Err(Fault::new(line, cause))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Parsed<String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    text.filter(|_| rest.is_empty()).ok_or_else(|| Fault::whole("the text is not valid UTF-32"))
}

/// Recognizes UTF-16 without a mark: digits and separators put a zero in every other byte.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let mostly = |zero: usize| {
        let ascii = |pair: &&[u8; 2]| pair[zero] == 0 && (b'\t'..0x7f).contains(&pair[1 - zero]);
        2 * pairs.iter().filter(ascii).count() > pairs.len()
    };
    [(0, UTF_16BE), (1, UTF_16LE)].into_iter().find(|guess| mostly(guess.0)).map(|guess| guess.1)
}

/// Also drops what DOS and concatenation leave behind: a final Ctrl-Z, and further marks.
fn with_plain_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    // Python's csv module writes `\r\r\n` on Windows when its file is opened in text mode.
    const CHANGES: [(&str, &str); 5] =
        [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n"), ("\u{feff}", ""), ("\u{1a}", "")];
    if !text.contains(['\n', '\r']) {
        // Beside the usual line ends, these are part of some label.
        return text
            .replace(['\u{85}', '\u{2028}'], "\n")
            .replace(['\u{feff}', '\u{1a}'], "")
            .into();
    }
    if text.is_ascii() && !text.contains('\r') && !text.contains('\u{1a}') {
        return text;
    }
    CHANGES.into_iter().fold(text, |text, (old, new)| {
        if text.contains(old) { text.replace(old, new).into() } else { text }
    })
}

/// The lines of a text, each with its number from 1.
pub(super) fn numbered_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.split('\n'))
}
