/// A constructor's arguments, kept only to be given back.
///
/// They do not count in `==`, by which two distributions are equal if they sample alike.
#[derive(Clone, Copy, Debug)]
pub(in crate::dist) struct Given<T>(pub T);

impl<T> PartialEq for Given<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for Given<T> {}
