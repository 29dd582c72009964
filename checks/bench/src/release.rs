//! The last release, as a peer.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use bench::peer::Result;
use serde::Deserialize;

use crate::process::output_of;
use crate::repository;
use crate::scratch_crate::Workspace;

/// No build may take more than this share of the release's time.
pub const BUILD_SHARE: f64 = 1.05;

pub struct Release {
    checkout: PathBuf,
}

impl Release {
    pub fn check_out(checkout: PathBuf) -> Result<Self> {
        #[derive(Deserialize)]
        struct Entry {
            commit: String,
        }

        let file = fs::read(repository().join("checks/compat/releases.json"))?;
        let mut releases: Vec<Entry> = serde_json::from_slice(&file)?;
        let Entry { commit } = releases.pop().ok_or("there is no release")?;
        let mut clone = Command::new("git");
        clone.args(["clone", "--no-checkout"]);
        output_of(clone.arg(repository()).arg(&checkout))?;
        let mut switch = Command::new("git");
        switch.args(["checkout", "--detach", &commit]);
        output_of(switch.current_dir(&checkout))?;
        Ok(Self { checkout })
    }

    /// What the released command generates from `spec`, on the released runtime.
    pub fn workspace(&self, spec: &Path, folder: PathBuf) -> Result<Workspace> {
        let workspace = Workspace::on_runtime(folder, &self.checkout)?;
        let mut generate = self.codegen("generate");
        generate.arg("--spec").arg(spec);
        output_of(generate.arg("--out").arg(workspace.tree()))?;
        Ok(workspace)
    }

    /// Writes a spec that both sides can read: today's import may use newer keys.
    pub fn import(&self, vendor_file: &Path, spec: &Path) -> Result<()> {
        let mut import = self.codegen("import");
        import.arg(vendor_file.canonicalize()?);
        output_of(import.arg("--out").arg(spec)).map(drop)
    }

    fn codegen(&self, subcommand: &str) -> Command {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--locked", "--package", "acs-codegen", subcommand]);
        // Kept between runs, which spares building its dependencies again.
        let target = repository().join("target/released/build");
        cargo.env("CARGO_TARGET_DIR", target);
        cargo.current_dir(&self.checkout);
        cargo
    }

    pub fn cloudsso_spec(&self) -> PathBuf {
        self.checkout.join("spec")
    }
}
