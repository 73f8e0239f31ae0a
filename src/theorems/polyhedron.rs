//! The convex polyhedron of Theorem 4 as a mesh.

use std::collections::BTreeSet;
use std::fmt::Write;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::duality::vertex;
use crate::builders::Transport;
use crate::error::Result;
use crate::geometry::Point;
use crate::reference::{
    Group, Instance, Reference, Region, Vector, curvature, faces_at, with_precision,
};
use crate::spaces::surface::Surface;

const SITES: usize = 6;

/// Polygons over shared vertices.
#[derive(Default)]
struct Patch {
    vertices: Vec<[f64; 3]>,
    faces: BTreeSet<Vec<usize>>,
}

impl Patch {
    fn index(&mut self, point: &Vector) -> usize {
        let point = point.0.each_ref().map(|value| value.to_f64());
        // Two words for one vertex agree to every digit, and different vertices are far apart.
        let is_same =
            |old: &[f64; 3]| (old[0] - point[0]).hypot(old[1] - point[1]) < 1e-9 * point[2];
        self.vertices.iter().position(is_same).unwrap_or_else(|| {
            self.vertices.push(point);
            self.vertices.len() - 1
        })
    }

    /// Adds a convex face, counter-clockwise when seen from the future, unless it is there.
    fn add(&mut self, corners: &[Vector]) {
        let mut face: Vec<usize> = corners.iter().map(|corner| self.index(corner)).collect();
        let mean = |axis: usize| {
            face.iter().map(|&k| self.vertices[k][axis]).sum::<f64>() / face.len() as f64
        };
        let [x, y] = [mean(0), mean(1)];
        let angle = |&k: &usize| (self.vertices[k][1] - y).atan2(self.vertices[k][0] - x);
        face.sort_by(|a, b| angle(a).total_cmp(&angle(b)));
        let first = (0..face.len()).min_by_key(|&place| face[place]).unwrap_or(0);
        face.rotate_left(first);
        self.faces.insert(face);
    }
}

/// An OBJ file of the polyhedron over random sites of the Bolza surface with random curvatures: the
/// faces around one copy of each site, and their images across the sides of the octagon.
///
/// The first vertices are the sites, and comments give their prescribed and measured curvatures.
pub(crate) fn polyhedron(seed: u64) -> Result<String> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut site =
        || Point::new(random.random_range(-0.55..0.55), random.random_range(-0.55..0.55));
    let sites: Vec<Point> = (0..SITES).map(|_| site()).collect::<Result<_>>()?;
    let masses: Vec<f64> = (0..SITES).map(|_| random.random_range(0.5..2.0)).collect();
    let solution =
        Transport::new(&Surface::bolza(), &sites).masses(&masses).tolerance(1e-11).solve()?;
    let instance = Instance::new(Region::Regular(2), sites, solution.weights().to_vec());
    let mut text = String::from("# A convex polyhedron of Minkowski space; z is time.\n");
    let mut patch = Patch::default();
    with_precision(128, || {
        let (reference, heights, group) =
            (Reference::new(&instance), instance.heights(), Group::regular(2));
        for (site, lifts) in reference.rivals.iter().enumerate() {
            patch.index(&vertex(&lifts[site], &heights));
        }
        let stars = reference.rounded(&heights);
        for (site, (points, target)) in
            stars.iter().zip(solution.targets().unwrap_or_default()).enumerate()
        {
            let measured = curvature(points, site).to_f64();
            let _ = writeln!(
                text,
                "# vertex {}: curvature {target} prescribed, {measured} measured",
                site + 1
            );
            for face in faces_at(points, site) {
                let corner = |&member: &usize| vertex(&reference.rivals[site][member], &heights);
                let corners: Vec<Vector> = face.members.iter().map(corner).collect();
                patch.add(&corners);
                for side in 0..group.sides() {
                    patch.add(&corners.iter().map(|z| group.apply(&[side], z)).collect::<Vec<_>>());
                }
            }
        }
    });
    text.extend(patch.vertices.iter().map(|[x, y, t]| format!("v {x} {y} {t}\n")));
    let line =
        |face: &Vec<usize>| face.iter().fold("f".to_owned(), |line, k| format!("{line} {}", k + 1));
    text.extend(patch.faces.iter().map(|face| line(face) + "\n"));
    Ok(text)
}
