//! The means by which `border` pairs a type of the engine's with one of a file's.

use std::num::{NonZeroU16, NonZeroU64};
use std::ops::Range;

use crate::input::InputError;

/// An engine's type that a file holds as `S`.
pub trait Stored<S>: Sized {
    fn store(&self) -> S;
    fn open(stored: S) -> Result<Self, InputError>;
}

macro_rules! stored_as_it_is {
    ($($type:ty),+) => {$(
        impl Stored<Self> for $type {
            fn store(&self) -> Self {
                Self::clone(self)
            }

            fn open(stored: Self) -> Result<Self, InputError> {
                Ok(stored)
            }
        }
    )+};
}

/// Pairs each field of ours with the file's. Those that a file lacks are given after the braces.
macro_rules! stored_struct {
    ($ours:ident as $stored:path { $($field:ident: $name:ident),+ $(,)? } $($rest:ident = $value:expr),*) => {
        impl Stored<$stored> for $ours {
            fn store(&self) -> $stored {
                type Theirs = $stored;
                Theirs { $($name: self.$field.store()),+ }
            }

            fn open(stored: $stored) -> Result<Self, InputError> {
                Ok(Self { $($field: Stored::open(stored.$name)?,)+ $($rest: $value),* })
            }
        }
    };
}

/// Pairs the variants of the same name.
macro_rules! stored_enum {
    ($ours:ident as $stored:path { $($variant:ident $(($($value:ident),+))?),+ $(,)? }) => {
        impl Stored<$stored> for $ours {
            fn store(&self) -> $stored {
                type Theirs = $stored;
                match self {
                    $(Self::$variant $(($($value),+))? => Theirs::$variant $(($($value.store()),+))?),+
                }
            }

            fn open(stored: $stored) -> Result<Self, InputError> {
                type Theirs = $stored;
                Ok(match stored {
                    $(Theirs::$variant $(($($value),+))? => Self::$variant $(($(Stored::open($value)?),+))?),+
                })
            }
        }
    };
}

stored_as_it_is!(
    bool,
    u16,
    u32,
    u64,
    usize,
    f64,
    String,
    i64,
    (String, String),
    (String, Vec<String>),
    [u64; 2],
    NonZeroU16,
    NonZeroU64
);

impl Stored<(u64, u64)> for Range<u64> {
    fn store(&self) -> (u64, u64) {
        (self.start, self.end)
    }

    fn open((start, end): (u64, u64)) -> Result<Self, InputError> {
        (start <= end)
            .then_some(start..end)
            .ok_or_else(|| InputError::new("a span in it ends before it starts"))
    }
}

impl<S, T: Stored<S>> Stored<Option<S>> for Option<T> {
    fn store(&self) -> Option<S> {
        self.as_ref().map(T::store)
    }

    fn open(stored: Option<S>) -> Result<Self, InputError> {
        stored.map(T::open).transpose()
    }
}

impl<S, T: Stored<S>> Stored<Vec<S>> for Vec<T> {
    fn store(&self) -> Vec<S> {
        self.iter().map(T::store).collect()
    }

    fn open(stored: Vec<S>) -> Result<Self, InputError> {
        stored.into_iter().map(T::open).collect()
    }
}

pub(super) use stored_enum;
pub(super) use stored_struct;
