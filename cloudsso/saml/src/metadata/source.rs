//! A metadata file as text, and as a tree.

use encoding_rs::{Encoding, UTF_8};
use quick_xml::Reader;
use quick_xml::escape::escape;
use quick_xml::events::Event;
use roxmltree::{Document, Node};

use super::limits::MAX_BYTES;
use super::{MetadataError, scan};
use crate::encoding;

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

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
        if bytes.len() > MAX_BYTES {
            return Err(MetadataError::TooLarge);
        }
        if matches!(bytes, [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..]) {
            return Err(MetadataError::Encoding("UTF-32".into()));
        }
        let evident = encoding::evident(bytes);
        let (preview, ..) = evident.unwrap_or(UTF_8).decode(bytes);
        scan::refuse_other_formats(preview.trim_start_matches(is_padding))?;

        // Windows tools convert a file and keep its declaration, so the bytes count for more.
        let label = Prologue::of(&preview).encoding;
        let label = label.as_deref();
        let declared = label.map_or(Some(UTF_8), |label| Encoding::for_label(label.as_bytes()));
        let encoding = evident
            .or(declared.map(Encoding::output_encoding))
            .or(bytes.is_ascii().then_some(UTF_8))
            .ok_or_else(|| MetadataError::Encoding(label.unwrap_or_default().into()))?;
        let (text, _, is_damaged) = encoding.decode(bytes);
        if is_damaged {
            return Err(MetadataError::Encoding(encoding.name().into()));
        }

        let (prologue, rest) = text.split_at(Prologue::of(&text).length);
        let blanks = prologue.replace(|c| c != '\n', " ");
        let xml = blanks + rest.trim_end_matches(is_padding);
        scan::refuse_past_limits(&xml)?;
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
        let inherited = inherited_namespaces(element, text);
        format!("{DECLARATION}\n{name}{inherited}{rest}\n").into_bytes()
    }
}

/// The padding and the declaration that a file starts with.
struct Prologue {
    length: usize,
    encoding: Option<String>,
}

impl Prologue {
    fn of(text: &str) -> Self {
        let markup = text.trim_start_matches(is_padding);
        let mut length = text.len() - markup.len();
        let mut encoding = None;
        let mut reader = Reader::from_str(markup);
        if markup.starts_with("<?xml")
            && let Ok(Event::Decl(declaration)) = reader.read_event()
        {
            length += reader.buffer_position() as usize;
            encoding = declaration
                .encoding()
                .and_then(Result::ok)
                .map(String::from);
        }
        Self { length, encoding }
    }
}

/// The declarations that `element`, whose text is `xml`, has only from its ancestors. The tree does
/// not say which element declared a namespace, so this reads the start tag again.
fn inherited_namespaces(element: Node, xml: &str) -> String {
    let Ok(Event::Start(tag)) = Reader::from_str(xml).read_event() else {
        return String::new();
    };
    let mut declarations = String::new();
    for namespace in element.namespaces() {
        let name = match namespace.name() {
            Some(prefix) => format!("xmlns:{prefix}"),
            None => "xmlns".to_owned(),
        };
        if !scan::attributes(&tag).any(|own| own.key.0 == name) {
            declarations.push_str(&format!(" {name}=\"{}\"", escape(namespace.uri())));
        }
    }
    declarations
}

/// What copying and converting leave around a file.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\0')
}
