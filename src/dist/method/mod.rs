//! The methods and checks that distributions share.

pub(super) mod alias_table;
pub(super) mod check;
pub(super) mod counting;
pub(crate) mod covariance;
pub(super) mod given;
pub(super) mod normal_mass;
pub(crate) mod number;
pub(super) mod power_law;
pub(super) mod private_stream;
pub(super) mod ranges;
pub(super) mod rounds;
pub(super) mod series;
pub(super) mod spread;
pub(super) mod standard_gamma;
pub(super) mod thresholds;
pub(crate) mod unbiased;
pub(super) mod urn;
pub(super) mod utf8;
pub(crate) mod weight;
pub(super) mod whole;
pub(super) mod ziggurat;
