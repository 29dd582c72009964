//! The last stage: the losses as lines for a person to read, and a count.

mod losses;

use std::fmt;

pub(super) use self::losses::Losses;
use crate::report::printable;

const NO_RAM_ROWS: &str =
    "the file has no RAM rows: no policy can be written for an operation without `authorization`";

#[derive(Debug)]
pub(super) struct Summary {
    pub lines: Vec<String>,
    details: usize,
    pub imported: usize,
    pub described: usize,
}

pub(super) fn summary(
    mut losses: Losses,
    imported: usize,
    type_stem: impl Fn(&str) -> String,
) -> Summary {
    for (name, inside) in losses.in_types {
        let whole = |place| format!("{}{place}", type_stem(&name));
        let details = inside.details.into_iter();
        (losses.details).extend(details.map(|(place, loss)| (whole(place), loss)));
        losses.secrets.extend(inside.secrets.into_iter().map(whole));
    }
    let details = (losses.details.iter()).map(|(place, loss)| format!("{place}: {loss}"));
    let secrets = losses.secrets.iter().map(|place| {
        format!("{place}: looks secret, and `Debug` prints it unless it has `x-secret`")
    });
    let skipped = (losses.skipped.iter())
        .map(|(action, reason)| format!("{action}: operation skipped: {reason}"));
    let mut lines = Vec::from_iter(details.chain(secrets).chain(skipped));
    if losses.unfit_examples > 0 {
        let count = losses.unfit_examples;
        lines.push(format!("examples left out, since they do not fit: {count}"));
    }
    if losses.lacks_ram_rows {
        lines.push(NO_RAM_ROWS.to_owned());
    }
    Summary {
        lines,
        details: losses.details.len(),
        imported,
        described: imported + losses.skipped.len(),
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for line in &self.lines {
            writeln!(f, "{}", printable(line))?;
        }
        write!(
            f,
            "imported {} of {} operations; details not carried over: {}",
            self.imported, self.described, self.details
        )
    }
}
