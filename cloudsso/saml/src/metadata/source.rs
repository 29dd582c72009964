//! A metadata file as text, and as a tree.

use encoding_rs::{Encoding, UTF_8};
use roxmltree::{Document, Node};

use super::{Metadata, MetadataError, limits};
use crate::encoding;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// The elements that login pages and error pages start with.
const HTML_STARTS: [&str; 16] = [
    "html", "head", "body", "meta", "title", "script", "link", "style", "form", "div", "h1", "h2",
    "p", "br", "pre", "center",
];

/// The text of a file that is within the limits.
#[derive(PartialEq, Eq)]
pub(super) struct Source {
    /// The declaration is replaced with spaces, so that errors keep their line and column.
    xml: String,
    /// The file as it came, if that was UTF-8 and any parser would read it so.
    original: Option<Vec<u8>>,
}

impl Source {
    pub fn decode(bytes: &[u8]) -> Result<Self, MetadataError> {
        if bytes.len() > Metadata::MAX_BYTES {
            return Err(MetadataError::TooLarge);
        }
        if matches!(bytes, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) {
            return Err(MetadataError::Encoding("UTF-32".into()));
        }
        let preview = encoding::decode_lossy(bytes);
        refuse_other_formats(preview.trim_start_matches(is_padding))?;

        // Windows tools convert a file and keep its declaration, so the bytes count for more.
        let label = declaration(&preview).and_then(encoding_label);
        let declared = label.map_or(Some(UTF_8), |label| Encoding::for_label(label.as_bytes()));
        let encoding = encoding::evident(bytes)
            .or(declared.map(Encoding::output_encoding))
            .or(bytes.is_ascii().then_some(UTF_8))
            .ok_or_else(|| MetadataError::Encoding(label.unwrap_or_default().into()))?;
        let text = encoding::decode(bytes, encoding)
            .ok_or_else(|| MetadataError::Encoding(encoding.name().into()))?;

        let xml = without_declaration(text.trim_end_matches(is_padding));
        limits::check(&xml)?;
        let is_plain = encoding == UTF_8
            && label.is_none_or(|label| label.eq_ignore_ascii_case("UTF-8"))
            && !text.starts_with(is_padding)
            && !text.contains('\0');
        let original = is_plain.then(|| bytes.to_vec());
        Ok(Self { xml, original })
    }

    pub fn parse(&self) -> Result<Document<'_>, MetadataError> {
        Document::parse(&self.xml).map_err(|error| match error {
            roxmltree::Error::DtdDetected => MetadataError::Dtd,
            other => MetadataError::Syntax(other.to_string()),
        })
    }

    /// A UTF-8 file whose root is `element`, which must be of this source's tree.
    pub fn file_of(&self, element: Node) -> Vec<u8> {
        if let (Some(original), None) = (&self.original, element.parent_element()) {
            return original.clone();
        }
        let text = &self.xml[element.range()];
        let name_length = text.find([' ', '\t', '\r', '\n', '>']).unwrap_or(0);
        let (name, rest) = text.split_at(name_length);
        let inherited = inherited_namespaces(element, rest);
        format!("{DECLARATION}\n{name}{inherited}{rest}\n").into_bytes()
    }
}

/// The declarations that `element` has only from its ancestors. `after_name` is its text from the
/// first attribute on.
fn inherited_namespaces(element: Node, after_name: &str) -> String {
    let own = attribute_names(after_name);
    let mut declarations = String::new();
    for namespace in element.namespaces() {
        let name = match namespace.name() {
            Some(prefix) => format!("xmlns:{prefix}"),
            None => "xmlns".to_owned(),
        };
        if !own.contains(&name.as_str()) {
            let uri = namespace.uri().replace('&', "&amp;");
            let uri = uri.replace('<', "&lt;").replace('"', "&quot;");
            declarations.push_str(&format!(" {name}=\"{uri}\""));
        }
    }
    declarations
}

/// The tree does not say which element declared a namespace, so this reads the start tag again.
fn attribute_names(mut rest: &str) -> Vec<&str> {
    let mut names = Vec::new();
    while let Some((name, _, after)) = next_attribute(rest) {
        names.push(name);
        rest = after;
    }
    names
}

/// The name and value of the attribute at the start of `text`, and what follows it in the tag.
fn next_attribute(text: &str) -> Option<(&str, &str, &str)> {
    let (name, rest) = text
        .split_once('=')
        .filter(|(name, _)| !name.contains('>'))?;
    let rest = rest.trim_start();
    let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (value, after) = rest[1..].split_once(quote)?;
    Some((name.trim(), value, after))
}

/// What copying and converting leave around a file.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\0')
}

fn refuse_other_formats(text: &str) -> Result<(), MetadataError> {
    if text.is_empty() {
        return Err(MetadataError::Empty);
    }
    if !text.starts_with('<') {
        return Err(MetadataError::NotXml);
    }
    let first_tag = after_comments(text).chars().take(20);
    let first_tag = first_tag.collect::<String>().to_ascii_lowercase();
    let mut words = first_tag.split(['<', '>', '/', ' ', '\t', '\r', '\n']);
    match words.find(|word| !["", "!doctype"].contains(word)) {
        Some(name) if HTML_STARTS.contains(&name) => Err(MetadataError::Html),
        _ if first_tag.starts_with("<!doctype") => Err(MetadataError::Dtd),
        _ => Ok(()),
    }
}

/// Skips comments, processing instructions and the declaration.
fn after_comments(mut text: &str) -> &str {
    while let Some((_, after)) = [("<!--", "-->"), ("<?", "?>")]
        .iter()
        .find_map(|(start, end)| text.strip_prefix(start)?.split_once(end))
    {
        text = after.trim_start();
    }
    text
}

/// `<?xml ... ?>`, if that comes first.
fn declaration(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(is_padding);
    let is_declaration = text.strip_prefix("<?xml")?.starts_with(char::is_whitespace);
    let end = text.find("?>").filter(|_| is_declaration)?;
    Some(&text[..end + "?>".len()])
}

fn encoding_label(declaration: &str) -> Option<&str> {
    let (_, label, _) = next_attribute(&declaration[declaration.find("encoding")?..])?;
    Some(label)
}

fn without_declaration(text: &str) -> String {
    let padding = text.len() - text.trim_start_matches(is_padding).len();
    let (start, rest) = text.split_at(padding + declaration(text).map_or(0, str::len));
    let blanks = start.chars().map(|c| if c == '\n' { c } else { ' ' });
    blanks.collect::<String>() + rest
}
