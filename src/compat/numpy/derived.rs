//! The calls of both generators that are short formulas of their others.

macro_rules! derived_calls {
    () => {
        /// Returns the result of `lognormal(mean, sigma)`, of the logarithm.
        ///
        /// # Panics
        /// If `sigma` is below 0, or the result would be NaN.
        #[track_caller]
        pub fn lognormal(&mut self, mean: f64, sigma: f64) -> f64 {
            demand!("lognormal", mean is a number);
            demand!("lognormal", sigma is at least 0);
            $crate::math::nearest::exp(self.normal(mean, sigma))
        }

        /// Returns the result of `chisquare(df)`.
        ///
        /// # Panics
        /// Unless `df` is above 0.
        #[track_caller]
        pub fn chisquare(&mut self, df: f64) -> f64 {
            demand!("chisquare", df: df > 0.0, "above 0");
            self.gamma(df / 2.0, 2.0)
        }

        /// Returns the result of `standard_t(df)`.
        ///
        /// # Panics
        /// Unless `df` is finite and above 0.
        #[track_caller]
        pub fn standard_t(&mut self, df: f64) -> f64 {
            use $crate::math::sqrt;
            demand!("standard_t", df is positive);
            let z = self.unit_normal();
            $crate::compat::defined(sqrt(df / 2.0) * z / sqrt(super::gamma::gamma(self, df / 2.0)))
        }

        /// Returns the result of `geometric(p)`: the trials up to the first success, so at least 1.
        ///
        /// # Panics
        /// Unless `p` is above 0 and at most 1; for `RandomState`, at least 1e-16.
        #[track_caller]
        pub fn geometric(&mut self, p: f64) -> u64 {
            demand!("geometric", p: p > 0.0 && p <= 1.0, "above 0 and at most 1");
            demand!("geometric", p: p >= 1e-16 || Self::API == Api::Generator, "at least 1e-16 for `RandomState`");
            super::counts::geometric(self, p)
        }

        /// Returns the result of `triangular(left, mode, right)`.
        ///
        /// # Panics
        /// Unless they are in order, and `right - left` is finite and above 0.
        #[track_caller]
        pub fn triangular(&mut self, left: f64, mode: f64, right: f64) -> f64 {
            use $crate::math::sqrt;
            let width = right - left;
            demand!(
                width > 0.0 && width.is_finite(),
                "triangular: `left` is {} and `right` is {}, but they must rise, by a finite amount",
                Float(left),
                Float(right)
            );
            demand!("triangular", mode: (left..=right).contains(&mode), "from `left` to `right`");
            match self.unit() {
                u if u <= (mode - left) / width => left + sqrt(u * ((mode - left) * width)),
                u => right - sqrt((1.0 - u) * ((right - mode) * width)),
            }
        }

        /// Returns the result of `laplace(loc, scale)`.
        ///
        /// # Panics
        /// If `scale` is below 0, or the result would be NaN.
        #[track_caller]
        pub fn laplace(&mut self, loc: f64, scale: f64) -> f64 {
            use $crate::{compat::defined, math::nearest::ln};
            demand!("laplace", loc is a number);
            demand!("laplace", scale is at least 0);
            loop {
                match self.unit() {
                    0.0 => {}
                    u @ 0.5.. => return defined(loc - scale * ln(2.0 - u - u)),
                    u => return defined(loc + scale * ln(u + u)),
                }
            }
        }

        /// Returns the result of `multinomial(n, pvals)`. The last outcome has whatever probability the others leave.
        ///
        /// # Panics
        /// Unless `n` is below 2^63, and there are probabilities from 0 to 1, of which all but the last sum to at most 1.
        #[cfg(feature = "alloc")]
        #[track_caller]
        pub fn multinomial(&mut self, n: u64, pvals: &[f64]) -> alloc::vec::Vec<u64> {
            super::vectors::multinomial(self, n, pvals)
        }

        /// Returns the result of `dirichlet(alpha)`.
        ///
        /// # Panics
        /// Unless each weight is finite and at least 0, and one is above 0; for `RandomState`, all. That also
        /// panics where NumPy gives NaN, as weights below 0.01 can.
        #[cfg(feature = "alloc")]
        #[track_caller]
        pub fn dirichlet(&mut self, alpha: &[f64]) -> alloc::vec::Vec<f64> {
            super::vectors::dirichlet(self, alpha)
        }
    };
}
pub(super) use derived_calls;
