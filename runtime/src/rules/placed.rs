//! What a value may hold if it goes into the path or a header.

/// The headers that we set or sign, and those that frame the message.
const RESERVED_HEADERS: [&str; 19] = [
    "authorization",
    "connection",
    "content-length",
    "content-type",
    "expect",
    "host",
    "keep-alive",
    "proxy-authorization",
    "proxy-connection",
    "te",
    "trailer",
    "transfer-encoding",
    "upgrade",
    "x-acs-action",
    "x-acs-content-sha256",
    "x-acs-date",
    "x-acs-security-token",
    "x-acs-signature-nonce",
    "x-acs-version",
];

/// Whether no parameter may set this header. An anonymous operation may still set `Authorization`.
pub fn is_reserved_header(name: &str) -> bool {
    let mut reserved = RESERVED_HEADERS.iter();
    reserved.any(|reserved| reserved.eq_ignore_ascii_case(name))
}

/// Whether the signature covers a header parameter.
pub(crate) fn is_signed_header(name: &str) -> bool {
    name.get(.."x-acs-".len())
        .is_some_and(|start| start.eq_ignore_ascii_case("x-acs-"))
}

/// Refuses a value that would not reach the service as it is.
pub fn check_header_value(name: &str, value: &str) -> Result<(), &'static str> {
    let breaks_line = |c: char| c.is_control() && c != '\t' || matches!(c, '\u{2028}' | '\u{2029}');
    if value.contains(breaks_line) {
        Err("must not hold a line break or another control character, since it goes in a header")
    } else if value.trim() != value {
        Err("must not start or end with white space, which a header loses")
    } else if is_signed_header(name) && !value.is_ascii() {
        // A gateway may read other bytes in another encoding, and then sign other text.
        Err("must be ASCII, since it goes in a signed header")
    } else {
        Ok(())
    }
}

/// Refuses a value that would make a path name another resource.
pub fn check_path_value(value: &str) -> Result<(), &'static str> {
    if is_no_name(value) {
        return Err("must not be empty, `.` or `..`: the path would name another resource");
    }
    Ok(())
}

/// The same for a value that keeps its slashes. It may start with one.
pub fn check_path_with_slashes(value: &str) -> Result<(), &'static str> {
    let mut segments = value.strip_prefix('/').unwrap_or(value).split('/');
    if segments.any(is_no_name) {
        return Err(
            "must have no segment that is empty, `.` or `..`: the path would name another resource",
        );
    }
    Ok(())
}

fn is_no_name(segment: &str) -> bool {
    matches!(segment, "" | "." | "..")
}
