//! Looks up a value for each lane's own job.

use fearless_simd::prelude::*;
use fearless_simd::{u8x64, u16x32};

use super::lanes::Lane;

/// The jobs whose 16-bit values fill two registers of AVX-512.
pub(super) const PAGE: usize = 64;
/// More would not fit the registers.
const MOST_PAGES: usize = 8;

pub(super) trait Gather: Lane {
    /// The table's value for each of the jobs. Its length is a power of two, and at least a page.
    #[inline(always)]
    fn gather<S: Simd>(_: S, table: &[Self], _used: usize, jobs: &[Self], values: &mut [Self]) {
        gather_each(table, jobs, values);
    }
}

/// Apart from the vector code, since the gather instruction that it would get is slower than loads.
#[inline(never)]
fn gather_each<L: Lane>(table: &[L], jobs: &[L], values: &mut [L]) {
    let last = table.len().checked_sub(1).expect("a table is never empty");
    for (value, &job) in values.iter_mut().zip(jobs) {
        *value = table[job.into() as usize & last];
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
        match used.div_ceil(PAGE) {
            1 => gather_pages::<S, 1>(simd, table, jobs, values),
            2 => gather_pages::<S, 2>(simd, table, jobs, values),
            3 => gather_pages::<S, 3>(simd, table, jobs, values),
            4 => gather_pages::<S, 4>(simd, table, jobs, values),
            _ => gather_pages::<S, MOST_PAGES>(simd, table, jobs, values),
        }
    }
}

#[inline(always)]
fn gather_pages<S: Simd, const PAGES: usize>(
    simd: S,
    table: &[u16],
    jobs: &[u16],
    values: &mut [u16],
) {
    let mut pages = [[u8x64::splat(simd, 0); 2]; PAGES];
    for (half, entries) in pages.as_flattened_mut().iter_mut().zip(table.chunks_exact(PAGE / 2)) {
        *half = u16x32::from_slice(simd, entries).bitcast();
    }
    for (values, jobs) in values.chunks_exact_mut(32).zip(jobs.chunks_exact(32)) {
        let jobs = u16x32::from_slice(simd, jobs);
        // The numbers of each entry's two bytes.
        let keys: u8x64<S> = ((jobs & (PAGE as u16 - 1)) * 0x0202 + 0x0100).bitcast();
        let mut found: u16x32<S> = pages[0][0].concat_swizzle_dyn(pages[0][1], keys).bitcast();
        for (number, [low, high]) in pages.into_iter().enumerate().skip(1) {
            let own: u16x32<S> = low.concat_swizzle_dyn(high, keys).bitcast();
            found = jobs.simd_ge((number * PAGE) as u16).select(own, found);
        }
        found.store_slice(values);
    }
}
