//! The target for the hull in Minkowski space and its dual.

use hyperot::reference::judge_hull;
use hyperot::strategies::any_instance;

/// In domains and on surfaces, with up to three copies.
pub fn hull(bytes: &[u8]) -> bool {
    let (&choice, bytes) = bytes.split_first().unwrap_or((&0, &[]));
    let instances = match choice % 8 {
        7 => any_instance(4).on_surfaces(),
        _ => any_instance(12).in_domains(),
    };
    let (instance, copies) = (instances.decode(bytes), 1 + usize::from(choice / 8 % 3));
    let diagram = instance.diagram().map_err(|error| error.to_string());
    if let Err(complaint) = diagram.and_then(|diagram| judge_hull(&diagram, copies)) {
        panic!("with {copies} copies: {complaint}{instance:?}");
    }
    true
}
