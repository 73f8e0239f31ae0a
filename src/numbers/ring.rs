//! The arithmetic that a polynomial formula needs, so that each is written once for every stage.

/// A commutative ring. Operands are borrowed because exact integers are not `Copy`.
pub(crate) trait Ring: Clone {
    fn integer(value: i32) -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;

    fn negated(&self) -> Self {
        Self::integer(0).minus(self)
    }

    fn squared(&self) -> Self {
        self.times(self)
    }

    fn doubled(&self) -> Self {
        self.plus(self)
    }
}

/// Implements [`Ring`] for a `Copy` type through its operators.
macro_rules! ring_from_operators {
    ($from:expr) => {
        #[inline]
        fn integer(value: i32) -> Self {
            $from(f64::from(value))
        }
        #[inline]
        fn plus(&self, other: &Self) -> Self {
            *self + *other
        }
        #[inline]
        fn minus(&self, other: &Self) -> Self {
            *self - *other
        }
        #[inline]
        fn times(&self, other: &Self) -> Self {
            *self * *other
        }
        #[inline]
        fn negated(&self) -> Self {
            -*self
        }
    };
}
pub(super) use ring_from_operators;

impl Ring for f64 {
    ring_from_operators!(std::convert::identity);
}

/// The Euclidean cross product.
#[inline]
pub(crate) fn cross<R: Ring>(a: &[R; 3], b: &[R; 3]) -> [R; 3] {
    let minor = |i: usize, j: usize| a[i].times(&b[j]).minus(&a[j].times(&b[i]));
    [minor(1, 2), minor(2, 0), minor(0, 1)]
}

/// The Euclidean dot product.
#[inline]
pub(crate) fn dot<R: Ring>(a: &[R; 3], b: &[R; 3]) -> R {
    a[0].times(&b[0]).plus(&a[1].times(&b[1])).plus(&a[2].times(&b[2]))
}
