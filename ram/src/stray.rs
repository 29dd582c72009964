//! Characters that come into a policy by pasting or from an input method, and that no call has.
//!
//! Only what the vendor names is held to ASCII. An object or a tag can have a name in any script.

use std::fmt;

/// A character that is hard to see for what it is. It displays with its code point.
pub(crate) struct Stray(pub char);

impl fmt::Display for Stray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` (U+{:04X})", self.0.escape_debug(), self.0 as u32)
    }
}

/// In what the vendor names, such as an action or an operator.
pub(crate) fn in_name(name: &str) -> Option<char> {
    let is_plain = |c: &char| c.is_ascii_alphanumeric() || ":*?-_./".contains(*c);
    name.chars().find(|c| !is_plain(c))
}

pub(crate) fn in_resource(resource: &str) -> Option<char> {
    let (start, path) = resource.split_once('/').unwrap_or((resource, ""));
    let colons = start.match_indices(':').take(4);
    let (fields, first_step) = start.split_at(colons.last().map_or(0, |(at, _)| at + 1));
    in_name(fields)
        .or_else(|| in_step(first_step, false))
        .or_else(|| in_path(path))
}

/// A key can end with a name of the user's, as `acs:ResourceTag/cost center` does.
pub(crate) fn in_key(key: &str) -> Option<char> {
    let (start, path) = key.split_once('/').unwrap_or((key, ""));
    let second_colon = start.match_indices(':').nth(1);
    let (name, rest) = start.split_at(second_colon.map_or(start.len(), |(at, _)| at + 1));
    in_name(name)
        .or_else(|| in_path(rest))
        .or_else(|| in_path(path))
}

/// A name in another script, such as `报告（一）`, has that script's punctuation with good reason.
fn in_path(path: &str) -> Option<char> {
    let mut steps = path.split('/');
    steps.find_map(|step| in_step(step, step.contains(is_foreign_letter)))
}

fn in_step(step: &str, may_have_punctuation: bool) -> Option<char> {
    const LIKE_WILDCARD_OR_SLASH: &str = "＊﹡∗⁎✱✳⋆٭？﹖／∕⁄⧸╱";
    let is_stray = |&c: &char| match c {
        ' ' => step.starts_with(' ') || step.ends_with(' '),
        _ if is_invisible(c) || LIKE_WILDCARD_OR_SLASH.contains(c) => true,
        _ => !(c.is_ascii() || is_foreign_letter(c) || may_have_punctuation),
    };
    step.chars().find(is_stray)
}

fn is_foreign_letter(c: char) -> bool {
    match c {
        // Accents, and emoji.
        '\u{300}'..='\u{36F}' | '\u{1F300}'..='\u{1FAFF}' => true,
        // Letters that look like punctuation, and ASCII in full width.
        '\u{2B0}'..='\u{2FF}' | '\u{FF01}'..='\u{FF5E}' => false,
        _ => !c.is_ascii() && c.is_alphanumeric(),
    }
}

fn is_invisible(c: char) -> bool {
    let is_format =
        matches!(c, '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}');
    let is_filler =
        "\u{AD}\u{34F}\u{61C}\u{115F}\u{1160}\u{180E}\u{2800}\u{3164}\u{FEFF}\u{FFA0}".contains(c);
    c.is_whitespace() || c.is_control() || is_format || is_filler
}
