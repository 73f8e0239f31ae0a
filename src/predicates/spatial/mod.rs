//! Predicates of hyperbolic 3-space, exact for their input as given.
//!
//! They have the stages of the planar [`predicates`](crate::predicates), and share their
//! [`Counters`](crate::predicates::Counters).
//!
//! ```
//! use hyperot::predicates::spatial::{Site, in_power_sphere, orientation};
//! use hyperot::{Model, Point};
//!
//! let point = |u: [f64; 3]| Point::from_model(Model::Poincare, &u.map(Into::into));
//! let site = |u| Site::new(point(u)?, 1.0);
//! let [a, b] = [site([-0.5, 0.0, 0.0])?, site([0.5, 0.0, 0.0])?];
//! let [c, d] = [site([0.0, 0.5, 0.0])?, site([0.0, 0.0, 0.5])?];
//! assert!(orientation(&a, &b, &c, &d).is_gt());
//! assert!(in_power_sphere(&a, &b, &c, &d, &site([0.0, -0.5, 0.0])?).is_eq());
//! assert!(in_power_sphere(&a, &b, &c, &d, &site([0.0, (-0.5_f64).next_up(), 0.0])?).is_gt());
//! # Ok::<(), hyperot::Error>(())
//! ```

pub(crate) mod filter;
pub(crate) mod formulas;
pub(crate) mod items;
mod stages;

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::numbers::Number;
use items::{Anchor, Item, Weighted};

/// A point of H³ with a positive weight `w = cosh r`, prepared for the predicates.
#[derive(Clone, Debug)]
pub struct Site {
    anchor: Anchor,
    weight: Number,
}

impl Site {
    /// The site at `point` with this weight.
    ///
    /// # Errors
    /// If the point does not have three coordinates, or the weight is not positive and finite.
    pub fn new(point: Point, weight: impl Into<Number>) -> Result<Self> {
        let weight = weight.into();
        if point.dimension() != 3 {
            Err(Error::input("the site does not have three coordinates"))
        } else if weight.is_finite() && weight > 0.0.into() {
            Ok(Self { anchor: Anchor::new(point), weight })
        } else {
            Err(Error::input("the weight is not positive and finite"))
        }
    }

    #[inline]
    fn ranked(&self, index: usize) -> Weighted<'_> {
        Weighted { anchor: &self.anchor, weight: &self.weight, rank: index as u64 }
    }

    #[inline]
    fn item(&self) -> Item<'_> {
        Item::Site(self.ranked(0))
    }
}

/// `Greater` if `a`, `b`, `c` run counter-clockwise as seen from `d`, and `Equal` if the four lie
/// in one hyperbolic plane. The weights do not matter.
pub fn orientation(a: &Site, b: &Site, c: &Site, d: &Site) -> Ordering {
    items::orientation([a, b, c, d].map(Site::item))
}

/// For `a`, `b`, `c`, `d` of positive [`orientation`], `Greater` if `e` has less power at their
/// power centre than they have. Swapping two sites reverses the answer.
pub fn in_power_sphere(a: &Site, b: &Site, c: &Site, d: &Site, e: &Site) -> Ordering {
    let rows = [b, c, d, e].map(|site| a.ranked(0).row(site.item()));
    items::power(rows.each_ref(), || [a, b, c, d, e].map(Site::item))
}

/// [`in_power_sphere`] with ties broken as if each weight were raised by an infinitesimal that is
/// infinitely larger for a lower index. It is `Equal` only if all five lie in one plane.
pub fn in_power_sphere_perturbed(sites: [&Site; 5], indices: [usize; 5]) -> Ordering {
    let [a, b, c, d, e] = sites;
    in_power_sphere(a, b, c, d, e).then_with(|| {
        items::break_tie([0, 1, 2, 3, 4].map(|k| Item::Site(sites[k].ranked(indices[k]))))
    })
}
