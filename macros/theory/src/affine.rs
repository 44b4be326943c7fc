use crate::Modulus;

/// The map `x -> (a x + c) mod m`. Any number of steps of an LCG is again such a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Affine {
    /// The multiplier.
    pub a: u128,
    /// The increment.
    pub c: u128,
}

impl Affine {
    /// The image of `x`.
    #[inline]
    pub const fn apply(self, m: &Modulus, x: u128) -> u128 {
        m.mul_add(self.a, x, self.c)
    }

    /// This map followed by `next`.
    #[inline]
    pub const fn then(self, m: &Modulus, next: Self) -> Self {
        Self { a: m.mul_add(next.a, self.a, 0), c: next.apply(m, self.c) }
    }

    /// This map applied `times` times, by repeated squaring.
    #[inline]
    pub const fn repeated(self, m: &Modulus, mut times: u128) -> Self {
        let mut result = Self { a: 1, c: 0 };
        let mut square = self;
        while times > 0 {
            if times & 1 == 1 {
                result = result.then(m, square);
            }
            square = square.then(m, square);
            times >>= 1;
        }
        result
    }

    /// The map that undoes this one, which exists when `a` is coprime to `m`.
    pub const fn inverse(self, m: &Modulus) -> Option<Self> {
        match m.inverse(self.a) {
            Some(a) => Some(Self { a, c: m.sub(0, m.mul(a, self.c)) }),
            None => None,
        }
    }

    /// The least number of applications that take `from` to `to`, for a power-of-two `m`.
    pub const fn distance(self, m: &Modulus, mut from: u128, to: u128) -> Option<u128> {
        // For odd `a`, a jump of 2^i steps flips one bit of the state and keeps all lower ones,
        // and that bit rises with `i`. So each bit of the distance is forced in turn. An even
        // `a` reaches its fixed point within 128 steps, which are simply walked.
        let mut jump = self;
        let mut steps = 0;
        let mut round = 0;
        while from != to && round < 128 {
            let landing = jump.apply(m, from);
            if self.a & 1 == 0 {
                from = landing;
                steps += 1;
            } else {
                if (landing ^ from).trailing_zeros() == (to ^ from).trailing_zeros() {
                    from = landing;
                    steps |= 1 << round;
                }
                jump = jump.then(m, jump);
            }
            round += 1;
        }
        if from == to { Some(steps) } else { None }
    }
}
