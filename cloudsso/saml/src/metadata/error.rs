//! Why a file is not an identity provider's metadata.

use super::limits::{MAX_ATTRIBUTES, MAX_BYTES, MAX_DEPTH, MAX_ELEMENTS, MAX_NAMESPACE_BYTES};
use crate::quoted::Quoted;

/// Why a file cannot be read as an identity provider's metadata. The message is safe to print.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MetadataError {
    /// There is nothing but white space.
    #[error("the metadata is empty")]
    Empty,
    /// The file is longer than [`Metadata::MAX_BYTES`](crate::Metadata::MAX_BYTES).
    #[error("the metadata is larger than {} MiB", MAX_BYTES >> 20)]
    TooLarge,
    /// Elements nest deeper than [`Metadata::MAX_DEPTH`](crate::Metadata::MAX_DEPTH).
    #[error("the metadata nests deeper than {MAX_DEPTH} elements")]
    TooDeep,
    /// An element and its ancestors have more than 256 attributes together.
    #[error("an element and its ancestors have more than {MAX_ATTRIBUTES} attributes")]
    TooManyAttributes,
    /// There are more than 250,000 elements and comments.
    #[error("the metadata has more than {MAX_ELEMENTS} elements and comments")]
    TooManyElements,
    /// The URI of a namespace is longer than 256 bytes.
    #[error("the metadata declares a namespace that is longer than {MAX_NAMESPACE_BYTES} bytes")]
    NamespaceTooLong,
    /// The field of a reply is not Base64.
    #[error("the encoded metadata document is not Base64")]
    NotBase64,
    /// The bytes are not text in this encoding, or the encoding is unknown.
    #[error("the metadata cannot be read as {} text; save it as UTF-8", Quoted(.0))]
    Encoding(String),
    /// The file is a web page.
    #[error("this is an HTML page, not SAML metadata; the download may have needed a login")]
    Html,
    /// The file has a document type declaration, whose entities could expand or name other files.
    #[error("the metadata has a DTD (<!DOCTYPE>), which SAML does not need; remove it")]
    Dtd,
    /// The file does not start like XML.
    #[error("this is not XML; give the contents of the provider's metadata file")]
    NotXml,
    /// The XML is not well-formed. This holds the cause, with line and column.
    #[error("the metadata is not well-formed XML: {}", Quoted(.0))]
    Syntax(String),
    /// The XML is something else.
    #[error(
        "this is not SAML 2.0 metadata: its root is {} in the namespace {}",
        Quoted(.name),
        Quoted(.namespace)
    )]
    #[non_exhaustive]
    OtherXml {
        /// The root element's name.
        name: String,
        /// Its namespace, which may be empty.
        namespace: String,
    },
    /// The file describes only those who receive sign-ins, as CloudSSO's own metadata does.
    #[error("this is a service provider's metadata; download the identity provider's instead")]
    ServiceProvider,
    /// The file describes neither an identity provider nor a service provider.
    #[error("the metadata describes no SAML identity provider (it has no IDPSSODescriptor)")]
    NoProvider,
    /// An identity provider has no name.
    #[error("the identity provider on line {line} has no entityID")]
    #[non_exhaustive]
    NoEntityId {
        /// Where its element starts, counted from 1.
        line: u32,
    },
    /// [`Metadata::parse`](crate::Metadata::parse) found this many providers. Use
    /// [`Metadata::parse_all`](crate::Metadata::parse_all) and choose one.
    #[error("the metadata describes {0} identity providers; choose one by its entity id")]
    SeveralProviders(usize),
}
