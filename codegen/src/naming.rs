//! Wire names to Rust names. Lowering and the importer both ask here, so they agree on what clashes.

use std::collections::{BTreeSet, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

/// Keywords of every edition that `r#` makes usable.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn",
    "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let",
    "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return",
    "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use",
    "virtual", "where", "while", "yield",
];

/// Keywords that not even `r#` makes usable.
const PATH_KEYWORDS: &[&str] = &["crate", "self", "super"];

/// Fields that the generator adds.
pub(crate) const RESERVED_FIELDS: &[&str] = &["pages_seen", "unknown_fields"];

/// Names that generated code uses, or that a glob import of it would hide.
pub(crate) const RESERVED_TYPES: &[&str] = &[
    "AsRef",
    "BTreeMap",
    "Box",
    "Clone",
    "Copy",
    "Default",
    "Deserialize",
    "Drop",
    "Err",
    "From",
    "Into",
    "IntoIterator",
    "Iterator",
    "None",
    "Ok",
    "Option",
    "Result",
    "Self",
    "Send",
    "Sized",
    "Some",
    "String",
    "Sync",
    "Vec",
];

pub(crate) const RESERVED_VARIANTS: &[&str] = &["Self", "Unknown"];

/// Methods that a setter would hide, or that clippy would take it for.
const TAKEN_METHODS: &[&str] = &[
    "add",
    "bitand",
    "bitor",
    "bitxor",
    "borrow",
    "borrow_mut",
    "clone",
    "clone_from",
    "clone_into",
    "cmp",
    "default",
    "deref",
    "deref_mut",
    "deserialize",
    "div",
    "drop",
    "eq",
    "fmt",
    "from",
    "hash",
    "index",
    "index_mut",
    "inspect",
    "into",
    "into_items",
    "items",
    "mul",
    "ne",
    "neg",
    "new",
    "next",
    "next_page",
    "next_page_token",
    "not",
    "params",
    "params_unchecked",
    "read_field",
    "rem",
    "serialize",
    "shl",
    "shr",
    "sub",
    "try_from",
    "try_into",
    "validate",
    "view",
    "visit_fields",
];

/// Module names that Rust, clippy or Windows would trip on.
const TAKEN_MODULES: &[&str] = &[
    "aux",
    "con",
    "lib",
    "main",
    "nul",
    "operations",
    "prn",
    "types",
];

/// Converts case, keeping the spec's `words` whole.
#[derive(Default)]
pub(crate) struct Namer {
    words: HashSet<String>,
    word_lengths: BTreeSet<usize>,
}

impl Namer {
    pub(crate) fn new(words: Vec<String>) -> Self {
        Self {
            word_lengths: words.iter().map(String::len).collect(),
            words: words.into_iter().collect(),
        }
    }

    /// The longest of the words that `text` starts with, and what follows it.
    fn split_word<'a>(&self, text: &'a str) -> Option<(&'a str, &'a str)> {
        let lengths = self.word_lengths.range(..=text.len()).rev();
        let mut splits = lengths.filter_map(|&length| text.split_at_checked(length));
        splits.find(|(word, after)| {
            self.words.contains(*word) && !after.starts_with(|c: char| c.is_ascii_lowercase())
        })
    }

    /// `None` if the name has no letter or digit, or letters that are not ASCII.
    fn snake(&self, wire: &str) -> Option<String> {
        if wire.chars().any(|c| c.is_alphanumeric() && !c.is_ascii()) {
            return None;
        }
        let mut spaced = String::with_capacity(wire.len());
        let mut rest = wire;
        while let Some(c) = rest.chars().next() {
            if let Some((word, after)) = self.split_word(rest) {
                spaced += &format!(" {} ", word.to_ascii_lowercase());
                rest = after;
            } else {
                spaced.push(c);
                rest = &rest[c.len_utf8()..];
            }
        }
        Some(spaced.to_snake_case()).filter(|name| !name.is_empty())
    }

    pub(crate) fn field(&self, wire: &str) -> Option<String> {
        let name = self.snake(wire)?;
        Some(if starts_with_digit(&name) {
            format!("n{name}")
        } else if PATH_KEYWORDS.contains(&name.as_str()) {
            format!("{name}_")
        } else {
            name
        })
    }

    pub(crate) fn type_name(&self, wire: &str) -> Option<String> {
        let name = camel(&self.snake(wire)?);
        Some(if starts_with_digit(&name) {
            format!("V{name}")
        } else {
            name
        })
    }

    pub(crate) fn variant(&self, value: &str) -> Option<String> {
        let name = match value.strip_prefix('-') {
            _ if value.is_empty() => "Empty".to_owned(),
            Some(digits) if starts_with_digit(digits) => {
                self.type_name(&format!("Minus {digits}"))?
            }
            _ => self.type_name(value)?,
        };
        Some(if RESERVED_VARIANTS.contains(&name.as_str()) {
            name + "Value"
        } else {
            name
        })
    }
}

fn starts_with_digit(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_digit())
}

/// Keeps `_` between digits, so that `1.5` does not read as `15`.
fn camel(snake: &str) -> String {
    let mut name = String::new();
    for word in snake.split('_') {
        if starts_with_digit(word) && name.ends_with(|c: char| c.is_ascii_digit()) {
            name.push('_');
        }
        name += &word.to_upper_camel_case();
    }
    name
}

/// The name of an object or enum that is written inside a field.
pub(crate) fn inline_type(owner: &str, field: &str) -> String {
    owner.to_owned() + &camel(field)
}

/// Whether `import --infer` names a type after its field alone, since `qualified` is too long and
/// `bare` says enough.
pub(crate) fn is_bare_name_better(bare: &str, qualified: &str) -> bool {
    qualified.len() > 60 && bare.len() >= 16
}

pub(crate) fn setter(field: &str) -> String {
    let reads_as_conversion = ["as_", "from_", "is_", "to_"]
        .iter()
        .any(|prefix| field.starts_with(prefix));
    if reads_as_conversion || TAKEN_METHODS.contains(&field) {
        format!("with_{field}")
    } else {
        field.to_owned()
    }
}

/// The method that gives a field which a successful reply always has.
pub(crate) fn accessor(field: &str) -> String {
    format!("require_{field}")
}

pub(crate) fn module(type_name: &str) -> String {
    let name = type_name.to_snake_case();
    let is_device =
        name.len() == 4 && ["com", "lpt"].contains(&&name[..3]) && starts_with_digit(&name[3..]);
    let is_taken = [KEYWORDS, PATH_KEYWORDS, TAKEN_MODULES]
        .iter()
        .any(|taken| taken.contains(&name.as_str()));
    if is_device || is_taken {
        name + "_"
    } else {
        name
    }
}

pub(crate) fn is_keyword(name: &str) -> bool {
    KEYWORDS.contains(&name)
}

/// Whether `name` is fit for a field, by the compiler and its lints.
pub(crate) fn is_snake_case(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name
            .bytes()
            .all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
        && !name.contains("__")
        && !PATH_KEYWORDS.contains(&name)
}

/// Whether `name` is fit for a type or a variant, by the compiler and its lints.
pub(crate) fn is_camel_case(name: &str) -> bool {
    let bytes = name.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    name.starts_with(|c: char| c.is_ascii_uppercase())
        && bytes.iter().enumerate().all(|(at, byte)| {
            byte.is_ascii_alphanumeric() || *byte == b'_' && is_digit(at - 1) && is_digit(at + 1)
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_stay_whole() {
        let namer = Namer::new(vec!["IdP".into()]);
        let action = namer.type_name("AddExternalSAMLIdPCertificate").unwrap();
        assert_eq!(action, "AddExternalSamlIdpCertificate");
        assert_eq!(module(&action), "add_external_saml_idp_certificate");
        assert_eq!(namer.field("UserIdPrefix").unwrap(), "user_id_prefix");
    }

    #[test]
    fn awkward_names_become_legal() {
        let namer = Namer::default();
        for (wire, field) in [
            ("Self", "self_"),
            ("5xxPv", "n5xx_pv"),
            ("SystemDisk.Size", "system_disk_size"),
        ] {
            assert_eq!(namer.field(wire).unwrap(), field);
        }
        for (value, variant) in [
            ("", "Empty"),
            ("2D", "V2d"),
            ("1.5", "V1_5"),
            ("-1", "Minus1"),
            ("unknown", "UnknownValue"),
        ] {
            assert_eq!(namer.variant(value).unwrap(), variant);
        }
        assert_eq!(namer.variant(">="), None);
        assert_eq!(namer.field("名字"), None);
    }
}
