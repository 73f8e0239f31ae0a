//! Vectors of Minkowski space in high precision, with the time coordinate last.

use std::ops::{Add, Index, Mul, Sub};

use num_bigint::BigInt;

use super::{Fault, Float};
use crate::geometry::Point;

/// A vector with `N − 1` coordinates of space. Points of hyperbolic space have the norm −1.
#[derive(Clone, Debug)]
pub(crate) struct Vector<const N: usize = 3>(pub(crate) [Float; N]);

impl<const N: usize> Vector<N> {
    pub(crate) fn origin() -> Self {
        Self(std::array::from_fn(|axis| Float::from(f64::from(axis == N - 1))))
    }

    /// The point of the hyperboloid over a point of the Poincaré ball.
    pub(crate) fn of(point: &Point) -> Self {
        let ball: Vec<Float> = point.coordinates().iter().map(Float::from).collect();
        let square: Float = ball.iter().map(Float::squared).sum();
        let gap = Float::one() - &square;
        Self(std::array::from_fn(|axis| {
            ball.get(axis).map_or_else(|| Fault::Lift.spoil(&square + 1.0), |value| value.scaled(1))
                / &gap
        }))
    }

    /// The Lorentz product.
    pub(crate) fn dot(&self, other: &Self) -> Float {
        let space: Float = (0..N - 1).map(|axis| &self[axis] * &other[axis]).sum();
        space - &self[N - 1] * &other[N - 1]
    }

    /// The length, whether space-like or time-like.
    pub(crate) fn length(&self) -> Float {
        self.dot(self).abs().sqrt()
    }

    pub(crate) fn unit(&self) -> Self {
        self * &self.length().recip()
    }

    /// The distance between two points: their chord is `2 sinh(d/2)`.
    pub(crate) fn distance(&self, other: &Self) -> Float {
        Fault::Distance.spoil((self - other).length().scaled(-1).asinh().scaled(1))
    }

    /// The part of `other` that is tangent at this point.
    pub(crate) fn tangent_to(&self, other: &Self) -> Self {
        other + &(self * &self.dot(other))
    }

    /// The point at a signed distance along the geodesic that leaves in a unit direction.
    pub(crate) fn walk(&self, direction: &Self, distance: &Float) -> Self {
        let (sinh, cosh) = distance.sinh_cosh();
        &(self * &cosh) + &(direction * &sinh)
    }
}

impl Vector {
    /// The vector whose Lorentz product with `y` is `det(self, other, y)`.
    pub(crate) fn cross(&self, other: &Self) -> Self {
        Self([(1, 2), (2, 0), (1, 0)].map(|(i, j)| &self[i] * &other[j] - &self[j] * &other[i]))
    }

    /// The signed angle at this point, from the direction of one point to that of another.
    pub(crate) fn angle(&self, from: &Self, to: &Self) -> Float {
        Fault::Angle.spoil(self.cross(from).dot(to).atan2(&self.tangent_to(from).dot(to)))
    }

    /// The signed area of a triangle: `tan(A/2) = det(a, b, c)/(1 − ⟨a,b⟩ − ⟨b,c⟩ − ⟨c,a⟩)`.
    pub(crate) fn triangle_area(&self, b: &Self, c: &Self) -> Float {
        let below = Float::one() - self.dot(b) - b.dot(c) - c.dot(self);
        self.cross(b).dot(c).atan2(&below).scaled(1)
    }
}

impl<const N: usize> From<&[BigInt; N]> for Vector<N> {
    fn from(integers: &[BigInt; N]) -> Self {
        Self(integers.each_ref().map(Float::from))
    }
}

impl<const N: usize> Index<usize> for Vector<N> {
    type Output = Float;
    fn index(&self, axis: usize) -> &Float {
        &self.0[axis]
    }
}

impl<const N: usize> Add for &Vector<N> {
    type Output = Vector<N>;
    fn add(self, other: Self) -> Vector<N> {
        Vector(std::array::from_fn(|axis| &self[axis] + &other[axis]))
    }
}

impl<const N: usize> Sub for &Vector<N> {
    type Output = Vector<N>;
    fn sub(self, other: Self) -> Vector<N> {
        Vector(std::array::from_fn(|axis| &self[axis] - &other[axis]))
    }
}

impl<const N: usize> Mul<&Float> for &Vector<N> {
    type Output = Vector<N>;
    fn mul(self, factor: &Float) -> Vector<N> {
        Vector(self.0.each_ref().map(|value| value * factor))
    }
}
