//! The surfaces that have names.

use super::Surface;
use crate::error::{Error, Result};
use crate::numbers::Number;

/// For a message.
pub(crate) const NAMES: &str =
    "`bolza`, `regular:G`, `klein`, `modular`, `modular-torus`, `triangle:P,Q,R`, `pants:A,B,C`";

impl Surface {
    /// The surface of one of the [`NAMES`], in any case, or `None` for any other text.
    pub(crate) fn named(name: &str) -> Option<Result<Self>> {
        let keyword = name.to_lowercase();
        let refuse = |cure: &str| Err(Error::input(format!("`{keyword}` is no surface: {cure}")));
        Some(match keyword.split_once(':').unwrap_or((&keyword, "")) {
            _ if keyword == "bolza" => Ok(Self::bolza()),
            _ if keyword == "klein" => Ok(Self::klein()),
            _ if keyword == "modular" => Ok(Self::modular()),
            _ if keyword == "modular-torus" => Ok(Self::modular_torus()),
            _ if !keyword.contains(':') => return None,
            ("regular", genus) => match genus.trim().parse() {
                Ok(genus) => Self::regular(genus),
                Err(_) => refuse("the genus must be a whole number from 2 on, as in regular:3"),
            },
            ("triangle", orders) => {
                let order = |text: &str| {
                    if text == "inf" { Some(None) } else { text.parse().ok().map(Some) }
                };
                match three(orders, order) {
                    Some(orders) => Self::triangle(orders),
                    None => refuse("give three whole numbers or `inf`, as in triangle:2,3,7"),
                }
            }
            ("pants", lengths) => match three(lengths, |text| text.parse::<Number>().ok()) {
                Some(lengths) => {
                    let twists = [0.0; 3].map(Number::from);
                    Self::from_exact_fenchel_nielsen(&lengths, &twists, Some(&[[0, 1, 2]]))
                }
                None => refuse("give three lengths, where 0 is a cusp, as in pants:1,2.5,0"),
            },
            _ => return None,
        })
    }
}

fn three<T>(list: &str, read: impl Fn(&str) -> Option<T>) -> Option<[T; 3]> {
    list.split(',').map(|text| read(text.trim())).collect::<Option<Vec<T>>>()?.try_into().ok()
}
