/// A constructor's arguments, kept only to be given back.
///
/// `PartialEq` must stay derived, or a constant distribution could not be a pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) struct Given<T>(pub T);

// No constructor takes a NaN.
impl<T: PartialEq> Eq for Given<T> {}
