//! The arguments of `cargo xtask survey`.

use anyhow::{Context, Result, bail, ensure};

use super::peers::Peer;
use crate::bench::Clock;

pub struct Options {
    pub filters: Vec<String>,
    pub seed: u64,
    pub worst: usize,
    /// Those that are run. With `--ours-only` there are none.
    pub peers: Vec<Peer>,
    pub clock: Clock,
    pub list: bool,
    pub in_a_loop: bool,
}

impl Options {
    pub fn parse(arguments: &[&str]) -> Result<Self> {
        let mut options = Self {
            filters: Vec::new(),
            seed: 1,
            worst: 20,
            peers: Peer::ALL.into(),
            clock: Clock::Real,
            list: false,
            in_a_loop: false,
        };
        let mut ours_only = false;
        let mut arguments = arguments.iter().copied();
        while let Some(argument) = arguments.next() {
            let mut value =
                || arguments.next().with_context(|| format!("{argument} needs a value"));
            let no_number = || format!("{argument} needs a natural number");
            match argument {
                "--seed" => options.seed = value()?.parse().with_context(no_number)?,
                "--worst" => options.worst = value()?.parse().with_context(no_number)?,
                "--without" => {
                    let absent = Peer::parse(value()?)?;
                    options.peers.retain(|&peer| peer != absent);
                }
                "--ours-only" => ours_only = true,
                "--cpu-time" => options.clock = Clock::Processor,
                "--list" => options.list = true,
                "--loop" => options.in_a_loop = true,
                flag if flag.starts_with('-') => bail!("unknown option {flag}; try --help"),
                filter => options.filters.push(filter.to_owned()),
            }
        }
        if ours_only {
            let has_all = options.peers == Peer::ALL;
            ensure!(has_all, "--ours-only takes all peers from the cache, so drop --without");
            options.peers.clear();
        }
        Ok(options)
    }

    pub fn writes_page(&self) -> bool {
        self.filters.is_empty() && self.peers == Peer::ALL && self.clock == Clock::Real
    }
}

#[cfg(test)]
mod tests {
    use super::Options;

    #[test]
    fn only_a_full_run_in_real_time_writes_the_page() {
        let writes = |arguments: &[&str]| Options::parse(arguments).unwrap().writes_page();
        assert!(writes(&["--seed", "7", "--worst", "5"]));
        let partial: [&[&str]; 4] =
            [&["gcd"], &["--cpu-time"], &["--ours-only"], &["--without", "ntl"]];
        assert_eq!(partial.map(writes), [false; 4]);
    }
}
