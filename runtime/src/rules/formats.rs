//! The grammars behind `format` and the content keywords.

use std::net::Ipv6Addr;

use serde::de::IgnoredAny;

pub(crate) fn is_json(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).is_ok()
}

/// RFC 4648 with padding. White space is skipped, since tools wrap Base64 over lines.
pub(crate) fn is_base64(text: &str) -> bool {
    let mut symbols = 0;
    let mut padding = 0;
    for byte in text.bytes().filter(|byte| !byte.is_ascii_whitespace()) {
        match byte {
            b'=' => padding += 1,
            b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'+' | b'/' if padding == 0 => symbols += 1,
            _ => return false,
        }
    }
    padding <= 2 && (symbols + padding) % 4 == 0
}

/// RFC 3339. jiff's parser takes more than that, such as a time without seconds.
#[inline]
pub(crate) fn is_date_time(text: &str) -> bool {
    is_plain_utc_time(text.as_bytes()) || date_time(text.as_bytes()) == Some(true)
}

/// RFC 3339, or the same up to the minute, as in `2017-12-10T04:04Z`.
pub fn is_time_with_or_without_seconds(text: &str) -> bool {
    let with_seconds = |(minutes, zone): (&str, &str)| is_date_time(&format!("{minutes}:00{zone}"));
    is_date_time(text)
        || text
            .split_at_checked(16)
            .filter(|(_, zone)| !zone.starts_with('.'))
            .is_some_and(with_seconds)
}

/// A shortcut for the form that services send, on the days that every month has.
#[inline]
fn is_plain_utc_time(text: &[u8]) -> bool {
    let Ok(text) = <&[u8; 20]>::try_from(text) else {
        return false;
    };
    let low = b"0000-00-00T00:00:00Z";
    let high = b"9999-19-29T29:59:59Z";
    let pair = |at: usize| u16::from_be_bytes([text[at], text[at + 1]]);
    let within = |at, low: &[u8; 2], high: &[u8; 2]| {
        (u16::from_be_bytes(*low)..=u16::from_be_bytes(*high)).contains(&pair(at))
    };
    (0..20).fold(true, |all, at| {
        all & (text[at].wrapping_sub(low[at]) <= high[at] - low[at])
    }) & within(5, b"01", b"12")
        & within(8, b"01", b"28")
        & within(11, b"00", b"23")
}

fn date_time(text: &[u8]) -> Option<bool> {
    let (head, mut rest) = text.split_first_chunk::<19>()?;
    let pair = |at: usize| two_digits(head[at], head[at + 1]);
    let year = pair(0)? * 100 + pair(2)?;
    let month = pair(5)?;
    let day = pair(8)?;
    let hour = pair(11)?;
    let minute = pair(14)?;
    let second = pair(17)?;
    let separators = [
        head[4],
        head[7],
        head[10].to_ascii_uppercase(),
        head[13],
        head[16],
    ];

    if let [b'.', fraction @ ..] = rest {
        let digits = fraction
            .iter()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        rest = fraction.get(digits..).filter(|_| digits > 0)?;
    }
    let offset = match *rest {
        [b'Z' | b'z'] => 0,
        [sign @ (b'+' | b'-'), h1, h2, b':', m1, m2] => {
            let hours = two_digits(h1, h2).filter(|&hours| hours < 24)?;
            let minutes = two_digits(m1, m2).filter(|&minutes| minutes < 60)?;
            (hours * 60 + minutes) * if sign == b'+' { 1 } else { -1 }
        }
        _ => return None,
    };
    let ends_utc_day = || (hour * 60 + minute - offset).rem_euclid(24 * 60) == 24 * 60 - 1;
    Some(
        separators == *b"--T::"
            && jiff::civil::Date::new(year as i16, month as i8, day as i8).is_ok()
            && hour < 24
            && minute < 60
            && (second < 60 || second == 60 && ends_utc_day()),
    )
}

fn two_digits(tens: u8, ones: u8) -> Option<i32> {
    let tens = tens.wrapping_sub(b'0');
    let ones = ones.wrapping_sub(b'0');
    (tens < 10 && ones < 10).then(|| i32::from(tens * 10 + ones))
}

/// RFC 3986's `URI`: it has a scheme, and is ASCII.
pub(crate) fn is_uri(text: &str) -> bool {
    let Some((scheme, rest)) = text.split_once(':') else {
        return false;
    };
    let (rest, fragment) = rest.split_once('#').unwrap_or((rest, ""));
    let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
    let (authority, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_once('/').unwrap_or((rest, "")),
        None => ("", rest),
    };
    scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
        && is_authority(authority)
        && is_uri_text(path, b":@/")
        && is_uri_text(query, b":@/?")
        && is_uri_text(fragment, b":@/?")
}

fn is_authority(authority: &str) -> bool {
    let (user, address) = authority.split_once('@').unwrap_or(("", authority));
    let host = match address.rsplit_once(':') {
        Some((host, port)) if port.bytes().all(|byte| byte.is_ascii_digit()) => host,
        _ => address,
    };
    let is_host = match host
        .strip_prefix('[')
        .and_then(|host| host.strip_suffix(']'))
    {
        Some(literal) => literal.parse::<Ipv6Addr>().is_ok() || is_future_address(literal),
        None => is_uri_text(host, b""),
    };
    is_host && is_uri_text(user, b":")
}

fn is_future_address(literal: &str) -> bool {
    let parts = literal
        .strip_prefix(['v', 'V'])
        .and_then(|rest| rest.split_once('.'));
    parts.is_some_and(|(version, address)| {
        !version.is_empty()
            && version.bytes().all(|byte| byte.is_ascii_hexdigit())
            && !address.is_empty()
            && !address.contains('%')
            && is_uri_text(address, b":")
    })
}

fn is_uri_text(text: &str, also: &[u8]) -> bool {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        let fits = if byte == b'%' {
            (0..2).all(|_| bytes.next().is_some_and(|digit| digit.is_ascii_hexdigit()))
        } else {
            byte.is_ascii_alphanumeric()
                || b"-._~!$&'()*+,;=".contains(&byte)
                || also.contains(&byte)
        };
        if !fits {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_sorts(is_valid: fn(&str) -> bool, valid: &[&str], invalid: &[&str]) {
        valid
            .iter()
            .for_each(|text| assert!(is_valid(text), "{text:?} is valid"));
        invalid
            .iter()
            .for_each(|text| assert!(!is_valid(text), "{text:?} is invalid"));
    }

    #[test]
    fn times() {
        let valid = [
            "2024-02-29t00:00:00.123456789012z",
            "2021-11-09T09:30:13+08:00",
            "1998-12-31T15:59:60-08:00",
        ];
        let invalid = [
            "",
            "2023-02-29T00:00:00Z",
            "2021-11-09 09:30:13Z",
            "2021-11-09T09:30Z",
            "2021-11-09T09:30:13",
            "2021-11-09T09:30:13.Z",
            "2021-11-09T09:30:60Z",
            "2021-11-09T24:00:00Z",
            "2021-11-09T09:30:13+24:00",
        ];
        assert_sorts(is_date_time, &valid, &invalid);
    }

    #[test]
    fn the_shortcut_accepts_only_times() {
        for (at, byte) in (0..20).flat_map(|at| (0..=255).map(move |byte| (at, byte))) {
            for mut text in [*b"2021-02-20T20:50:50Z", *b"2021-10-08T03:09:09Z"] {
                text[at] = byte;
                assert!(
                    !is_plain_utc_time(&text) || date_time(&text) == Some(true),
                    "{text:?}"
                );
            }
        }
        assert!(is_plain_utc_time(b"2021-12-28T23:59:59Z"));
    }

    #[test]
    fn uris() {
        let valid = [
            "urn:a:b",
            "https://u:p@[::1]:80/a*?b=%2F#c",
            "a://[v1.x]",
            "file:///a",
        ];
        let invalid = [
            "", "/a", "1a:b", "a://b c", "a://b:x", "a:%2", "a:é", "a:#b#c", "a://[x]",
        ];
        assert_sorts(is_uri, &valid, &invalid);
    }

    #[test]
    fn base64() {
        let invalid = ["YQ", "YQ=", "Y===", "YQ==YQ==", "YQ-_", "PD94****"];
        assert_sorts(is_base64, &["", "YQ==", "YW\r\nJj\n", "+/+/"], &invalid);
    }

    #[test]
    fn json() {
        assert_sorts(
            is_json,
            &["{}", " [1] ", "null"],
            &["", "{", "{} {}", "{'a':1}"],
        );
    }
}
