//! Looks up a value for each lane's own job.

use fearless_simd::prelude::*;
use fearless_simd::{u8x64, u16x32};

use super::lanes::Lane;

/// The jobs whose 16-bit values fill two registers of AVX-512.
pub(super) const PAGE: usize = 64;
/// With more pages, one load for each lane is quicker.
const MOST_PAGES: usize = 16;

pub(super) trait Gather: Lane {
    /// The table's value for each of the jobs. Its length is a power of two, and at least a page.
    #[inline(always)]
    fn gather<S: Simd>(_: S, table: &[Self], _used: usize, jobs: &[Self], values: &mut [Self]) {
        gather_each(table, jobs, values);
    }
}

#[inline(always)]
fn gather_each<L: Lane>(table: &[L], jobs: &[L], values: &mut [L]) {
    let last = table.len().checked_sub(1).expect("a table is never empty");
    for (values, jobs) in values.as_chunks_mut::<2>().0.iter_mut().zip(jobs.as_chunks::<2>().0) {
        *values = jobs.map(|job| table[job.into() as usize & last]);
    }
}

impl Gather for u32 {}
impl Gather for u64 {}
impl Gather for u16 {
    #[inline(always)]
    fn gather<S: Simd>(simd: S, table: &[u16], used: usize, jobs: &[u16], values: &mut [u16]) {
        if const { S::u8s::LEN < 64 } || used > PAGE * MOST_PAGES {
            return gather_each(table, jobs, values);
        }
        for (number, page) in table.chunks_exact(PAGE).take(used.div_ceil(PAGE)).enumerate() {
            let low: u8x64<S> = u16x32::from_slice(simd, &page[..32]).bitcast();
            let high: u8x64<S> = u16x32::from_slice(simd, &page[32..]).bitcast();
            for (values, jobs) in values.chunks_exact_mut(32).zip(jobs.chunks_exact(32)) {
                let jobs = u16x32::from_slice(simd, jobs);
                // The numbers of each entry's two bytes.
                let keys: u8x64<S> = ((jobs & (PAGE as u16 - 1)) * 0x0202 + 0x0100).bitcast();
                let found: u16x32<S> = low.concat_swizzle_dyn(high, keys).bitcast();
                let is_here = jobs.simd_ge((number * PAGE) as u16);
                is_here.select(found, u16x32::from_slice(simd, values)).store_slice(values);
            }
        }
    }
}
