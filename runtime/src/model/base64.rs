//! Bytes that travel as Base64 text.

use base64::Engine;
use base64::engine::general_purpose::{GeneralPurpose, PAD};

use super::Text;
use crate::rules::{Check, Checked, Checks};
use crate::{Rule, Validate, Violation, Violations};

const ENGINE: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    PAD.with_decode_allow_trailing_bits(true),
);

/// Padded Base64 text, which may be wrapped over lines.
///
/// ```
/// let document = acs_runtime::Base64::encode("<xml/>");
/// assert_eq!(document, "PHhtbC8+");
/// assert_eq!(document.decode()?, b"<xml/>");
/// # Ok::<(), acs_runtime::Violations>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Base64(Text);

impl Checked for Base64 {
    const CHECKS: Checks = &[Check::IsBase64];
}

crate::text_type!(Base64);
crate::base64_impls!(Base64);

/// `bytes` as one line of Base64.
pub fn encode_base64(bytes: &[u8]) -> Text {
    Text::new(&ENGINE.encode(bytes))
}

/// The bytes that `text` stands for.
pub fn decode_base64(text: &str) -> Result<Vec<u8>, Violations> {
    let unwrapped: String = text.split_ascii_whitespace().collect();
    ENGINE.decode(unwrapped).map_err(|_| {
        Violation::new(
            &Base64::ROOT,
            Rule::ContentEncoding,
            &Check::IsBase64.to_string(),
        )
        .into()
    })
}

/// Conversions for a text type that holds Base64.
#[doc(hidden)]
#[macro_export]
macro_rules! base64_impls {
    ($name:ident) => {
        impl $name {
            /// Encodes `bytes`.
            pub fn encode(bytes: impl ::core::convert::AsRef<[u8]>) -> Self {
                Self($crate::internal::encode_base64(bytes.as_ref()))
            }

            /// The bytes, or an error if the text is not Base64.
            pub fn decode(
                &self,
            ) -> ::core::result::Result<::std::vec::Vec<u8>, $crate::Violations> {
                $crate::internal::decode_base64(self.as_str())
            }
        }
    };
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::seeded(2000))]

        #[test]
        fn round_trips(bytes: Vec<u8>) {
            prop_assert_eq!(Base64::encode(&bytes).decode(), Ok(bytes));
        }

        #[test]
        fn decodes_exactly_what_validates(text in "[AQz=\n*]{0,9}") {
            let text = Base64::new_unchecked(text);
            prop_assert_eq!(text.decode().map(drop), text.validate());
        }
    }
}
