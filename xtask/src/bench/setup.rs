//! The hardware and software of a run.

use std::fs;
use std::process::Command;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::workspace;

#[derive(Default, Serialize, Deserialize)]
pub struct Setup {
    pub command: String,
    pub hardware: String,
    pub software: Vec<String>,
}

impl Setup {
    pub fn detect(command: String, peers: Vec<String>) -> Result<Self> {
        let mut software = vec![
            format!("normalbasis {}", env!("CARGO_PKG_VERSION")),
            workspace::output_of(Command::new("rustc").arg("--version"))?,
        ];
        software.extend(peers);
        Ok(Self { command, hardware: hardware()?, software })
    }

    /// The parts of `hardware` that tell one processor from another.
    fn model(&self) -> Vec<&str> {
        self.hardware.split(", ").take_while(|part| !part.ends_with("logical cores")).collect()
    }

    /// The name of the folder for this processor's measurements.
    pub fn folder(&self) -> String {
        let model = self.model().join(" ").to_lowercase();
        let words = model.split(|c: char| !c.is_ascii_alphanumeric());
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
    }

    /// A virtual machine may say no more than "AMD EPYC", so the design is added where it is known.
    pub fn processor(&self) -> String {
        match self.model()[..] {
            [name, "family 25 model 1"] if name.starts_with("AMD") => format!("{name} (Zen 3)"),
            [name, "family 25 model 17"] if name.starts_with("AMD") => format!("{name} (Zen 4)"),
            [name, "family 26 model 2"] if name.starts_with("AMD") => format!("{name} (Zen 5)"),
            ref parts => parts.join(", "),
        }
    }
}

/// The value in the first `key: value` line of one of Linux's files about the machine.
fn system_value(file: &str, key: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    let (_, value) =
        text.lines().filter_map(|l| l.split_once(':')).find(|(k, _)| k.trim() == key)?;
    Some(value.trim().to_owned())
}

fn hardware() -> Result<String> {
    let processor = |key| system_value("/proc/cpuinfo", key);
    let mut parts = vec![processor("model name").unwrap_or(std::env::consts::ARCH.to_owned())];
    if let (Some(family), Some(model)) = (processor("cpu family"), processor("model")) {
        parts.push(format!("family {family} model {model}"));
    }
    parts.push(format!("{} logical cores", std::thread::available_parallelism()?));
    let kibibytes = system_value("/proc/meminfo", "MemTotal")
        .and_then(|total| total.trim_end_matches(" kB").parse::<f64>().ok());
    parts.extend(kibibytes.map(|kibibytes| format!("{:.0} GiB", kibibytes / f64::from(1 << 20))));
    parts.extend(has_avx2().then(|| "AVX2".to_owned()));
    parts.extend(has_ifma().then(|| "AVX-512 IFMA".to_owned()));
    if processor("flags").is_some_and(|flags| flags.contains("hypervisor")) {
        parts.push("a virtual machine".to_owned());
    }
    Ok(parts.join(", "))
}

macro_rules! has_x86_feature {
    ($feature:tt) => {{
        #[cfg(target_arch = "x86_64")]
        let detected = std::arch::is_x86_feature_detected!($feature);
        #[cfg(not(target_arch = "x86_64"))]
        let detected = false;
        detected
    }};
}

pub fn has_avx2() -> bool {
    has_x86_feature!("avx2")
}

pub fn has_ifma() -> bool {
    has_x86_feature!("avx512ifma")
}
