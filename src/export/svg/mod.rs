//! Pictures for a 16:9 slide.

mod front;
mod gantt;
mod picture;
mod study;

pub(super) use front::front;
pub(crate) use gantt::gantt;
pub(crate) use study::study;
