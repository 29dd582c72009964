//! A body that is neither JSON nor text.

use std::fmt;
use std::ops::Deref;

use super::Data;
use crate::decode::{Decode, Slot};
use crate::description::Kind;
use crate::view::View;

/// The raw body of a request or a reply, such as the input of a function.
///
/// It goes over HTTP as it is. `Serialize` and [`from_json`](crate::from_json) take it as Base64
/// text. `Debug` shows only its length, since nothing says what it holds.
///
/// ```
/// let body = acs_runtime::Bytes::from(b"\x00\xff");
/// assert_eq!(body.as_slice(), [0, 255]);
/// assert_eq!(format!("{body:?}"), "<2 bytes>");
/// assert_eq!(serde_json::to_string(&body)?, r#""AP8=""#);
/// # Ok::<(), serde_json::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bytes(Vec<u8>);

impl Bytes {
    /// The bytes.
    pub fn as_slice(&self) -> &[u8] {
        &self.0
    }

    /// Takes the bytes.
    pub fn into_vec(self) -> Vec<u8> {
        self.0
    }
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes)
    }
}

impl From<&[u8]> for Bytes {
    fn from(bytes: &[u8]) -> Self {
        Self(bytes.into())
    }
}

impl<const N: usize> From<&[u8; N]> for Bytes {
    fn from(bytes: &[u8; N]) -> Self {
        Self(bytes.into())
    }
}

impl From<String> for Bytes {
    fn from(text: String) -> Self {
        Self(text.into())
    }
}

impl From<&str> for Bytes {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<Bytes> for Vec<u8> {
    fn from(bytes: Bytes) -> Self {
        bytes.0
    }
}

impl fmt::Debug for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{} bytes>", self.0.len())
    }
}

impl Data for Bytes {
    fn view(&self) -> View<'_> {
        View::Bytes(&self.0)
    }
}

impl Decode for Bytes {
    const KIND: Kind = Kind::Bytes;

    #[inline]
    fn blank() -> Option<Self> {
        Some(Self::default())
    }

    #[inline]
    fn slot(&mut self) -> Slot<'_> {
        Slot::Bytes(&mut self.0)
    }
}

crate::model_impls!(Bytes);
crate::deserialize_impl!(Bytes);
