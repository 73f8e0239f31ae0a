//! Whole problems from bytes: the sites of a family in some space, with or without target masses.
//!
//! `proptest`, `arbitrary` and Hypothesis all draw and shrink these bytes:
//!
//! | bytes | meaning |
//! |---|---|
//! | 0 to 3 | the family, and three choices within it |
//! | 4 to 8 | the kind of space, and four choices within it |
//! | 9 | how much the masses differ |
//! | 7 more for each site | its record, and its mass |

use super::families::{decode_with_origins, raised};
use super::{Family, Instance, RECORD, Region};
use crate::geometry::Geometry;
use crate::spaces::polygon::PointSet;

/// The bytes before the first site.
pub const HEADER: usize = 10;
/// The bytes of each site.
pub const SITE: usize = RECORD + 1;

/// The surfaces that are drawn by the names that `--surface` takes.
const NAMED: [&str; 2] = ["bolza", "regular:3"];
const ORBIFOLDS: [&str; 6] = [
    "modular",
    "modular-torus",
    "triangle:2,3,7",
    "triangle:4,inf,3",
    "pants:1,2,3",
    "pants:0,0,2",
];

/// A way to draw instances: a `proptest` strategy, and a reading of any bytes for a fuzzer.
///
/// They lie in [`Region::square`] unless other spaces are asked for. Several requests add up.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Instances {
    /// `None` for any.
    pub(crate) family: Option<Family>,
    pub(crate) most: usize,
    /// By [`Place`].
    places: [bool; 4],
    pub(crate) has_masses: bool,
}

#[derive(Clone, Copy)]
enum Place {
    Domain,
    Surface,
    Solid,
    Orbifold,
}

impl Instances {
    pub(crate) fn new(family: Option<Family>, most: usize) -> Self {
        Self { family, most: most.max(1), places: [false; 4], has_masses: false }
    }

    /// Whether the bytes for the space and for the masses go unread.
    #[cfg(feature = "strategies")]
    pub(crate) fn is_plain(self) -> bool {
        !self.has_masses && !self.places.contains(&true)
    }

    fn also(mut self, place: Place) -> Self {
        self.places[place as usize] = true;
        self
    }

    /// In polygons, the hull of the sites, balls and, unless there are masses, the whole plane.
    pub fn in_domains(self) -> Self {
        self.also(Place::Domain)
    }

    /// On the regular surfaces of genus 2 and 3, and on others of those genera with lengths from
    /// 0.01 to 7 and with twists.
    pub fn on_surfaces(self) -> Self {
        self.also(Place::Surface)
    }

    /// On named surfaces with cusps, cone points and boundary. A site near the rim may be so many
    /// turns about a cusp away that it is refused.
    pub fn on_orbifolds(self) -> Self {
        self.also(Place::Orbifold)
    }

    /// In [`Region::cube`] of H³.
    pub fn in_h3(self) -> Self {
        self.also(Place::Solid)
    }

    /// With [target masses](Instance::masses): whole numbers that are equal, small, or differ by up
    /// to a million.
    pub fn with_masses(self) -> Self {
        Self { has_masses: true, ..self }
    }

    /// The instance that these bytes stand for. Any will do, and missing ones are zero. Fewer bytes
    /// give fewer sites and smaller ones rounder numbers, so a fuzzer's minimizer shrinks it.
    pub fn decode(self, bytes: &[u8]) -> Instance {
        let byte = |index: usize| bytes.get(index).copied().unwrap_or(0);
        let [family, a, b, c, place, choices @ .., spread]: [u8; HEADER] =
            std::array::from_fn(byte);
        let mut planar = vec![self.family.map_or(family, |it| it as u8), choices[0], a, b, c, 0];
        let sites = bytes.get(HEADER..).unwrap_or_default().chunks(SITE).take(self.most);
        planar.extend(sites.flat_map(|site| site.iter().take(RECORD)));
        let (instance, origins) = decode_with_origins(&planar, self.most);
        let all = [Place::Domain, Place::Surface, Place::Solid, Place::Orbifold].into_iter();
        let places: Vec<Place> = all.filter(|&it| self.places[it as usize]).collect();
        let mut instance = match places.get(usize::from(place) % places.len().max(1)) {
            None => instance.within(Region::square()),
            Some(Place::Domain) if self.admits(&instance) => instance,
            Some(Place::Domain) => instance.within(Region::square()),
            Some(Place::Surface) => instance.within(surface(choices)),
            Some(Place::Solid) => raised(instance, choices[0]),
            Some(Place::Orbifold) => instance.within(Region::Surface(
                ORBIFOLDS[usize::from(choices[3]) % ORBIFOLDS.len()].into(),
            )),
        };
        let mass = |&record: &usize| mass(spread, byte(HEADER + SITE * record + RECORD));
        instance.masses = self.has_masses.then(|| origins.iter().map(mass).collect());
        instance
    }

    /// Whether the domain has an area, and a finite one if it is to be divided by masses.
    fn admits(self, instance: &Instance) -> bool {
        match instance.region {
            Region::Hull => PointSet::new(Geometry::Hyperbolic, &instance.sites).hull().len() >= 3,
            Region::Plane => !self.has_masses,
            _ => true,
        }
    }
}

fn mass(spread: u8, size: u8) -> f64 {
    let power = |base: u32| f64::from(base.pow(u32::from(size % 4)));
    match spread % 5 {
        0 => 1.0,
        1 => f64::from(1 + size % 8),
        2 => power(2),
        3 => power(10),
        _ => power(100),
    }
}

/// Genus 3 is slow, and so has one case in eight among the surfaces without a name.
fn surface([kind, lengths, twists, name]: [u8; 4]) -> Region {
    let count = match kind % 16 {
        0..8 => return Region::Surface(NAMED[usize::from(name) % NAMED.len()].into()),
        8..15 => 3,
        _ => 6,
    };
    let digit = |bytes: [u8; 2], curve: usize| (u16::from_le_bytes(bytes) >> (2 * curve)) % 4;
    let length = |curve| [2.0, 0.5, 7.0, 0.01][usize::from(digit([lengths, name], curve))];
    // Half a length is a symmetric twist, and so brings ties.
    let twist = |curve| [0.0, 0.5, 0.25, -1.375][usize::from(digit([twists, name >> 4], curve))];
    Region::FenchelNielsen {
        lengths: (0..count).map(length).collect(),
        twists: (0..count).map(|curve| length(curve) * twist(curve)).collect(),
    }
}
