//! The `.m` files of Hoppe's and Gu's libraries, whose vertices have arbitrary numbers.

use std::collections::HashMap;

use super::{Draft, position, statements, whole};
use crate::files::input::{Fault, Parsed};

/// The line and the further words of each statement with this keyword, without its `{attributes}`.
fn with_keyword<'a>(
    text: &'a str,
    keyword: &'a str,
) -> impl Iterator<Item = (usize, impl Iterator<Item = &'a str>)> {
    statements(text).filter_map(move |(line, statement)| {
        let mut words = statement.split('{').next()?.split_whitespace();
        words.next()?.eq_ignore_ascii_case(keyword).then_some((line, words))
    })
}

pub(super) fn parse(text: &str) -> Parsed<Draft> {
    let (mut draft, mut indices) = (Draft::default(), HashMap::new());
    for (line, mut words) in with_keyword(text, "Vertex") {
        let number = whole(words.next(), "a vertex's number", line)?;
        if indices.insert(number, draft.mesh.vertices.len() as u32).is_some() {
            return Err(Fault::on(line, format!("an earlier vertex has the number {number} too")));
        }
        draft.push_vertex(position(&mut words, line)?, Some(line))?;
    }
    for (line, mut words) in with_keyword(text, "Face") {
        let face = whole(words.next(), "a face's number", line)?;
        let index = |word| {
            let number = whole(Some(word), "a vertex's number", line)?;
            indices.get(&number).copied().ok_or_else(|| {
                let cause = format!("face {face} has the vertex {number}, which is out of range");
                Fault::on(line, cause + ": no `Vertex` line has that number")
            })
        };
        let corners: Vec<u32> = words.map(index).collect::<Parsed<_>>()?;
        if corners.len() < 3 {
            let cause = "a face needs its number and three corners: is the file truncated?";
            return Err(Fault::on(line, cause));
        }
        draft.push_face(&corners, Some(line))?;
    }
    Ok(draft)
}
