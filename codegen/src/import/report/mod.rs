//! The last stage: the losses as lines for a person to read, and a count.

mod losses;

use std::fmt;

pub(super) use self::losses::Losses;
use crate::report::printable;

#[derive(Debug)]
pub(super) struct Summary {
    lines: Vec<String>,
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
    Summary {
        lines: details.chain(secrets).chain(skipped).collect(),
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
