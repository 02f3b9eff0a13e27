//! Values that are kept with a ring or a modulus, one for each type: a list that only grows.

use std::any::Any;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::OnceLock;

#[derive(Debug, Default)]
pub(crate) struct Attachments(OnceLock<Box<Link>>);

#[derive(Debug)]
struct Link {
    value: Box<dyn Any + Send + Sync>,
    rest: Attachments,
}

// A value is attached whole or not at all, so a panic leaves the list as it was.
impl UnwindSafe for Attachments {}
impl RefUnwindSafe for Attachments {}

impl Attachments {
    #[inline]
    pub(crate) fn get<T: Any>(&self) -> Option<&T> {
        let mut links = std::iter::successors(self.0.get(), |link| link.rest.0.get());
        links.find_map(|link| link.value.downcast_ref())
    }

    pub(crate) fn insert<T: Any + Send + Sync>(&self, value: T) -> &T {
        let mut unplaced = Some(Box::new(Link { value: Box::new(value), rest: Self::default() }));
        let mut list = self;
        loop {
            let link =
                list.0.get_or_init(|| unplaced.take().expect("the loop ends at its own link"));
            match link.value.downcast_ref() {
                Some(value) => return value,
                None => list = &link.rest,
            }
        }
    }
}
