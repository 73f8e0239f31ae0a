//! Targets whose bytes are tie-rich sites and weights, judged by the exact oracle.

use hyperot::reference::{
    Instance, RECORD, Region, Verdict, decode, decode_solid, judge_digits, judge_hessian,
    judge_masses, judge_neighbors, judge_predicates, judge_solid, judge_solid_predicates,
    judge_transport,
};
use hyperot::{Geometry, Solution, Surface};

/// Panics with the complaint and the commands that replay the instance.
fn insist<T>(instance: &Instance, verdict: Result<T, String>) -> T {
    verdict.unwrap_or_else(|complaint| panic!("{complaint}{instance:?}"))
}

/// The byte of the header that `decode` leaves to its caller.
fn choice(bytes: &[u8]) -> u8 {
    bytes.get(RECORD - 1).copied().unwrap_or(0)
}

/// The public predicates of the plane and of H³.
pub fn predicates(bytes: &[u8]) -> bool {
    let (instance, judge): (_, fn(&Instance, [usize; 5]) -> Verdict) = match choice(bytes) % 4 {
        3 => (decode_solid(bytes, 6), judge_solid_predicates),
        _ => (decode(bytes, 6), judge_predicates),
    };
    let count = instance.sites.len();
    for start in 0..count {
        let indices = [0, 1, 2, 3, 4].map(|place| (start + place) % count);
        insist(&instance, judge(&instance, indices));
    }
    // With fewer sites, every in-power-circle test repeats one.
    count >= 4
}

fn diagram(instance: &Instance, with_hessian: bool) -> bool {
    let Some(solution) = insist(instance, judge_neighbors(instance, Geometry::Hyperbolic)) else {
        return false;
    };
    insist(instance, judge_masses(instance, &solution));
    if with_hessian {
        insist(instance, judge_hessian(instance, &solution));
    }
    true
}

/// Neighbours, masses and Hessians in polygons, balls and the whole plane, in both geometries.
pub fn plane_diagram(bytes: &[u8]) -> bool {
    let instance = decode(bytes, 16);
    let is_polygon = matches!(instance.region, Region::Hull | Region::Polygon(_));
    if is_polygon && choice(bytes) % 4 == 3 {
        insist(&instance, judge_neighbors(&instance, Geometry::Euclidean)).is_some()
    } else if matches!(instance.region, Region::Plane) {
        let solution = instance.diagram().map_err(|error| error.to_string());
        insist(&instance, solution.and_then(|solution| certified(&solution)));
        diagram(&instance, false)
    } else {
        let is_small = is_polygon && instance.sites.len() <= 5;
        diagram(&instance, is_small && choice(bytes).is_multiple_of(4))
    }
}

/// The same on `regular:2` and `regular:3`. On a surface with short or long curves the judge is
/// the certificate.
pub fn surface_diagram(bytes: &[u8]) -> bool {
    let instance = decode(bytes, 5).within(Region::Regular(2));
    match choice(bytes) % 8 {
        0 => diagram(&decode(bytes, 3).within(Region::Regular(2)), true),
        1 => diagram(&decode(bytes, 3).within(Region::Regular(3)), false),
        2 => {
            on_pants(&instance, bytes[1]);
            true
        }
        _ => diagram(&instance, false),
    }
}

fn on_pants(instance: &Instance, shape: u8) {
    let lengths = [0, 2, 4].map(|shift| [2.0, 0.5, 0.01, 7.0][usize::from(shape >> shift) % 4]);
    let twists = lengths.map(|length| length * f64::from(shape >> 6) / 4.0);
    let surface = Surface::from_fenchel_nielsen(&lengths, &twists).expect("a valid surface");
    let file = format!("{{\"lengths\": {lengths:?}, \"twists\": {twists:?}}}");
    let diagram = hyperot::PowerDiagram::new(&surface, &instance.sites).weights(&instance.weights);
    let verdict = diagram.build().map_err(|error| error.to_string()).and_then(|it| certified(&it));
    insist(
        instance,
        verdict.map_err(|complaint| format!("with --surface {file} instead: {complaint}")),
    );
}

pub(super) fn certified(solution: &Solution) -> Result<(), String> {
    solution.check().map(drop).map_err(|refusal| format!("not certified: {refusal}"))
}

/// Neighbours, volumes and the certificate in a cube of H³.
pub fn solid_diagram(bytes: &[u8]) -> bool {
    let instance = decode_solid(bytes, 9);
    let solution = insist(&instance, judge_solid(&instance));
    insist(&instance, certified(&solution));
    instance.sites.len() > 1
}

/// Newton's method from the instance's weights, to masses that differ by up to a million.
pub fn solver(bytes: &[u8]) -> bool {
    let instance = match decode(bytes, 8) {
        Instance { region: Region::Plane, .. } => decode(bytes, 4).within(Region::Regular(2)),
        bounded => bounded,
    };
    let spread: f64 = [1.0, 2.0, 10.0, 100.0][usize::from(choice(bytes) % 4)];
    let size = |site: usize| bytes.get(RECORD * (site + 2) - 2).map_or(0, |byte| byte % 4);
    let masses: Vec<f64> =
        (0..instance.sites.len()).map(|site| spread.powi(size(site).into())).collect();
    let Some(solution) = insist(&instance, judge_transport(&instance, &masses)) else {
        return false;
    };
    // Digits cost many solves, so only some inputs get them.
    if choice(bytes) >= 224 && solution.check().is_ok() {
        insist(&instance, judge_digits(&instance, &solution));
    }
    true
}
