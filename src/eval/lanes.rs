//! The three lane widths and their vectors, so that each kernel is written once.

use fearless_simd::prelude::*;
use fearless_simd::{
    SimdIntElement, u16x8, u16x16, u16x32, u32x4, u32x8, u32x16, u64x2, u64x4, u64x8,
};

use crate::shop::Move;

/// The most lanes that any vector has.
pub(super) const MAX_LANES: usize = 32;

/// An unsigned integer that holds times.
pub(super) trait Time: SimdIntElement + Into<u64> + Send + Sync + 'static {
    /// A value too large is capped. Only due dates can be, and those are never missed.
    fn capped(value: u64) -> Self;
    /// For values that are known to fit.
    fn truncated(value: u64) -> Self;
}

macro_rules! time {
    ($($type:ty),*) => {$(
        impl Time for $type {
            #[inline(always)]
            fn capped(value: u64) -> Self {
                Self::try_from(value).unwrap_or(Self::MAX)
            }

            #[inline(always)]
            fn truncated(value: u64) -> Self {
                value as Self
            }
        }
    )*};
}
time!(u16, u32, u64);

pub(super) trait Lane: Time {
    /// At least 32 bits: x86 broadcasts those straight from memory, but needs a shuffle for 16.
    type Word: Time;
    type V128<S: Simd>: Vector<S, Self>;
    type V256<S: Simd>: Vector<S, Self>;
    type V512<S: Simd>: Vector<S, Self>;

    /// A word with `value` in each lane that it spans.
    #[inline(always)]
    fn repeated(value: u64) -> Self::Word {
        let value: u64 = Self::capped(value).into();
        Self::Word::capped(if Self::BITS == 16 { value * 0x1_0001 } else { value })
    }
}

pub(super) trait Vector<S: Simd, L: Lane>: SimdInt<S, Element = L> {
    fn broadcast(simd: S, word: L::Word) -> Self;

    /// Zero in the other lanes.
    #[inline(always)]
    fn only_in(self, lanes: Self::Mask) -> Self {
        let zero = Self::splat(self.token(), L::default());
        if const { S::u8s::LEN >= 64 } {
            lanes.select(self, zero)
        } else {
            // An AND would do, but LLVM then splits the broadcast before it from its load.
            self.min(lanes.select(!zero, zero))
        }
    }
}

macro_rules! lane {
    ($lane:ty, $word:ty, $($width:ident: $vector:ident from $words:ident),*) => {
        impl Lane for $lane {
            type Word = $word;
            $(type $width<S: Simd> = $vector<S>;)*
        }
        $(impl<S: Simd> Vector<S, $lane> for $vector<S> {
            #[inline(always)]
            fn broadcast(simd: S, word: $word) -> Self {
                $words::from_fn(simd, |_| word).bitcast()
            }
        })*
    };
}
lane!(u16, u32, V128: u16x8 from u32x4, V256: u16x16 from u32x8, V512: u16x32 from u32x16);
lane!(u32, u32, V128: u32x4 from u32x4, V256: u32x8 from u32x8, V512: u32x16 from u32x16);
lane!(u64, u64, V128: u64x2 from u64x2, V256: u64x4 from u64x4, V512: u64x8 from u64x8);

/// Room for one vector a row, starting on a cache line so that no load straddles two.
#[derive(Clone, Default)]
pub(super) struct Column<L>(Vec<L>);

impl<L: Lane> Column<L> {
    #[inline(always)]
    pub fn aligned(&mut self, length: usize) -> &mut [L] {
        const LINE: usize = 64;
        if self.0.len() < length + LINE {
            self.0.resize(length + LINE, L::default());
        }
        let skip = self.0.as_ptr().align_offset(LINE).min(LINE);
        &mut self.0[skip..][..length]
    }
}

/// A vector's worth of moves, so that loops have a fixed length. Only the first `count` matter.
#[derive(Clone, Copy)]
pub(super) struct Padded<'a> {
    pub moves: &'a [Move; MAX_LANES],
    pub count: usize,
}

impl<'a> Padded<'a> {
    /// The moves after `count` serve if there are enough. A copy would have to reach the cache
    /// before a vector could be loaded from it.
    #[inline(always)]
    pub fn new(moves: &'a [Move], count: usize, spare: &'a mut [Move; MAX_LANES]) -> Self {
        let moves = moves.first_chunk().unwrap_or_else(|| {
            spare.fill(moves[0]);
            spare[..moves.len()].copy_from_slice(moves);
            spare
        });
        Self { moves, count }
    }
}
