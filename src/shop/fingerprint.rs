//! How exported fronts tell instances apart.

use super::{MachineState, Problem};

impl Problem {
    /// FNV-1a over the numbers.
    pub(crate) fn fingerprint(&self) -> String {
        self.fingerprints()[0].clone()
    }

    /// That, and the one that releases before 0.3.0 gave. They took a list of release dates or weights
    /// for the list before it where that was missing.
    pub(crate) fn fingerprints(&self) -> [String; 2] {
        let instance = self.instance();
        let shape = [instance.machines() as u64, instance.ticks_per_unit()];
        let numbers = shape
            .iter()
            .chain(instance.rows().flatten())
            .chain(instance.due_dates().unwrap_or(&[]));
        let releases =
            instance.release_dates().filter(|_| instance.has_releases_or_setups()).unwrap_or(&[]);
        let weights = if self.objective().is_weighted() { self.weights() } else { &[] };
        let setups = instance.setups().into_iter().flat_map(|setups| {
            setups
                .times()
                .iter()
                .copied()
                .chain(setups.families().iter().map(|&family| family as u64))
        });
        let state =
            (0..instance.resources()).filter(|_| !instance.starts_idle()).flat_map(|machine| {
                let MachineState { free_from, family } = instance.initial_state(machine);
                [free_from, family.map_or(u64::MAX, |family| family as u64)]
            });
        let windows =
            instance.all_downtime().flat_map(|(machine, it)| [machine as u64, it.start, it.end]);
        let stations = instance.stations.iter().flat_map(|it| {
            let reserved =
                it.reserved.iter().flatten().flat_map(|own| [own.work.start, own.work.end]);
            let counts = it.ranges.iter().map(|range| range.len() as u64);
            counts.chain([it.passes.into()]).chain(it.times.iter().copied()).chain(reserved)
        });
        let bytes = numbers
            .chain(releases)
            .chain(weights)
            .copied()
            .chain(setups)
            .chain(state)
            .chain(windows)
            .chain(stations)
            .flat_map(u64::to_le_bytes);
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        let earlier = bytes.fold(0xCBF2_9CE4_8422_2325, step);
        let lists = [instance.due_dates().is_some(), !releases.is_empty(), !weights.is_empty()];
        let has_gap = lists.windows(2).any(|pair| pair[1] && !pair[0]);
        let own =
            if has_gap { lists.map(u8::from).into_iter().fold(earlier, step) } else { earlier };
        [own, earlier].map(|hash| format!("{hash:016x}"))
    }
}
