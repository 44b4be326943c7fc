//! R's variates that are formulas of its others.

use super::{RRandom, RngKind};
use crate::compat::{defined, demand};
use crate::math::nearest::{exp, ln};
use crate::math::{pow, sqrt};

impl<E: RngKind> RRandom<E> {
    /// Returns the result of `rchisq(1, df)`.
    ///
    /// # Panics
    /// Unless `df` is finite and at least 0.
    #[track_caller]
    pub fn rchisq(&mut self, df: f64) -> f64 {
        demand!("rchisq", df is not negative);
        self.rgamma_with_scale(df / 2.0, 2.0)
    }

    /// Returns the result of `rt(1, df)`.
    ///
    /// # Panics
    /// Unless `df` is above 0.
    #[track_caller]
    pub fn rt(&mut self, df: f64) -> f64 {
        demand!("rt", df: df > 0.0, "above 0");
        let z = self.normal();
        if df.is_infinite() { z } else { defined(z / sqrt(self.rchisq(df) / df)) }
    }

    /// Returns the result of `rlnorm(1, meanlog, sdlog)`.
    ///
    /// # Panics
    /// Unless `meanlog` is a number, and `sdlog` is finite and at least 0.
    #[track_caller]
    pub fn rlnorm(&mut self, meanlog: f64, sdlog: f64) -> f64 {
        demand!("rlnorm", meanlog is a number);
        demand!("rlnorm", sdlog is not negative);
        exp(self.rnorm_with(meanlog, sdlog))
    }

    /// Returns the result of `rweibull(1, shape, scale)`.
    ///
    /// # Panics
    /// Unless both are finite, `shape` is above 0 and `scale` at least 0.
    #[track_caller]
    pub fn rweibull(&mut self, shape: f64, scale: f64) -> f64 {
        demand!("rweibull", scale is not negative);
        if scale == 0.0 {
            return 0.0;
        }
        demand!("rweibull", shape is positive);
        scale * pow(-ln(self.runif()), 1.0 / shape)
    }
}
