//! Which vector instructions to use.

use std::fmt;

use fearless_simd::Level;

/// An instruction set that this CPU is known to have, or plain scalar code.
#[derive(Clone, Copy, Debug)]
pub struct SimdLevel {
    name: &'static str,
    vector_bytes: usize,
    pub(super) level: Option<Level>,
}

impl SimdLevel {
    /// Every level that this CPU has, from `scalar` to the widest.
    pub fn available() -> Vec<Self> {
        let cpu = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            ("sse2", 16, cpu.as_sse2().map(Level::Sse2)),
            ("sse4.2", 16, cpu.as_sse4_2().map(Level::Sse4_2)),
            ("avx2", 32, cpu.as_avx2().map(Level::Avx2)),
            ("avx512", 64, cpu.as_avx512().map(Level::Avx512)),
        ];
        #[cfg(target_arch = "aarch64")]
        let levels = [("neon", 16, cpu.as_neon().map(Level::Neon))];
        #[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
        let levels = [("portable", 16, Some(cpu))];
        let present = levels.into_iter().filter(|(_, _, level)| level.is_some());
        let all = [("scalar", 0, None)].into_iter().chain(present);
        all.map(|(name, vector_bytes, level)| Self { name, vector_bytes, level }).collect()
    }

    /// The widest level that this CPU has.
    pub fn best() -> Self {
        Self::available().pop().expect("scalar is always available")
    }

    /// The level called `scalar`, `sse2`, `sse4.2`, `avx2`, `avx512` or `neon`, if this CPU has it.
    pub fn named(name: &str) -> Option<Self> {
        Self::available().into_iter().find(|level| level.name == name)
    }

    /// For work beside the kernels, which every CPU does in vectors of some width.
    pub(crate) fn or_baseline(self) -> Level {
        self.level.unwrap_or(Level::baseline())
    }

    pub(super) fn lanes(self, lane_bytes: usize) -> usize {
        (self.vector_bytes / lane_bytes).max(1)
    }
}

impl PartialEq for SimdLevel {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl fmt::Display for SimdLevel {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}
