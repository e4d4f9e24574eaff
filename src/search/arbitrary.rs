//! The annealer's parts, in any combination, for tests.

use proptest::prelude::*;

use super::{Algorithm, Settings};
use crate::text::Word;

#[derive(Clone, Debug)]
pub struct Parts(Settings);

impl Parts {
    pub fn on(&self, settings: Settings) -> Settings {
        let Settings { shape, move_kind, reach, test, memory, initial, .. } = self.0;
        Settings { shape, move_kind, reach, test, memory, initial, ..settings }
    }
}

fn any_word<T: Word + std::fmt::Debug>() -> impl Strategy<Value = T> {
    prop::sample::select(T::WORDS).prop_map(|(_, value)| value)
}

/// One in five are the paper's, which have a path of their own.
pub fn any_parts() -> impl Strategy<Value = Parts> {
    let paper = Settings::new(Algorithm::Sa);
    let parts = (any_word(), any_word(), 1..30u16, any_word(), 0..20u64, any_word());
    let any = parts.prop_map(move |(shape, move_kind, reach, test, memory, initial)| {
        let (reach, memory) = (reach.try_into().unwrap(), memory.try_into().ok());
        Settings { shape, move_kind, reach, test, memory, initial, ..paper }
    });
    prop_oneof![1 => Just(paper), 4 => any].prop_map(Parts)
}
