//! Reading an error code by its spelling. The importer chooses patterns by this same code.

/// The gateway says these of the key or the action, whatever the product.
const OF_THE_GATEWAY: &[&str] = &[
    "InvalidAccessKeyId*",
    "InvalidSecurityToken*",
    "InvalidAction.NotFound",
    "InvalidApi.NotFound",
];
/// This always names a stored thing, even if that is some user's access key.
const OF_AN_ENTITY: &str = "EntityNotExist*";

/// The words of a code that do not say what is missing.
const FILLERS: &str = "invalid illegal forbidden error err exception operation denied failed \
    specified the is does no not non such find found notfound exist exists existed existent notexist notexists \
    id name param params parameter parameters isv isp sdk";
const KEYS: &[&str] = &["accesskey", "securitytoken", "ststoken", "accesstoken"];
const PARTS_OF_A_CALL: &[&str] = &[
    "ak",
    "token",
    "caller",
    "action",
    "api",
    "apiversion",
    "endpoint",
    "required",
    "missing",
];

/// Whether `patterns` make `code` mean that the thing asked for does not exist.
///
/// A program takes that for an answer, and may go on to create the thing or to forget it. So no `*`
/// matches a code that misses a part of the call itself: its key, token, action, region or endpoint.
pub fn means_not_found(patterns: &[&str], code: &str) -> bool {
    !matches_any(OF_THE_GATEWAY, code)
        && matches_any(patterns, code)
        && (patterns.contains(&code) || matches(OF_AN_ENTITY, code) || !is_about_the_call(code))
}

fn is_about_the_call(code: &str) -> bool {
    let words = lower_case_words(code);
    let is_filler = |word: &str| FILLERS.split(' ').any(|filler| filler == word);
    let subject: String = words.split(' ').filter(|word| !is_filler(word)).collect();
    KEYS.iter().any(|key| subject.contains(key))
        || subject.ends_with("region")
        || PARTS_OF_A_CALL.contains(&subject.as_str())
        // The gateway's word for an API version that it lacks.
        || code == "NoSuchVersion"
}

/// `InvalidRegionId.NOT_FOUND` gives `invalid region id not found`.
fn lower_case_words(code: &str) -> String {
    let mut words = String::new();
    let mut previous = ' ';
    let mut letters = code.chars().peekable();
    while let Some(letter) = letters.next() {
        let opens_word =
            previous.is_lowercase() || letters.peek().is_some_and(char::is_ascii_lowercase);
        if letter.is_uppercase() && opens_word && previous.is_alphanumeric() {
            words.push(' ');
        }
        words.push(match letter {
            _ if letter.is_alphanumeric() => letter.to_ascii_lowercase(),
            _ => ' ',
        });
        previous = letter;
    }
    words
}

/// In a pattern, `*` matches any text. One that starts with `!` is an exception to the others.
pub fn matches_any(patterns: &[&str], code: &str) -> bool {
    patterns.iter().any(|pattern| matches(pattern, code)) && !is_excepted(patterns, code)
}

/// Whether an exception among `patterns` takes `code` out. None does if it is listed in full.
pub fn is_excepted(patterns: &[&str], code: &str) -> bool {
    let mut exceptions = patterns.iter().filter_map(|it| it.strip_prefix('!'));
    exceptions.any(|exception| matches(exception, code)) && !patterns.contains(&code)
}

fn matches(pattern: &str, code: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else {
        return pattern == code;
    };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inside = code
        .strip_prefix(start)
        .and_then(|code| code.strip_suffix(end));
    inside.is_some_and(|inside| {
        let after_each = middle
            .split('*')
            .try_fold(inside, |text, part| Some(text.split_once(part)?.1));
        after_each.is_some()
    })
}

#[cfg(test)]
mod tests {
    use super::{matches, matches_any, means_not_found};

    #[test]
    fn a_star_matches_any_text() {
        for pattern in [
            "A.B.C", "*", "A*", "*C", "A*C", "*.*.*", "A.B.C**", "*A.B.C*",
        ] {
            assert!(matches(pattern, "A.B.C"), "{pattern}");
        }
        for pattern in ["", "A", "a*", "*B", "A.B*B.C", "*C*B*", "*.*.*.*"] {
            assert!(!matches(pattern, "A.B.C"), "{pattern}");
        }
    }

    #[test]
    fn an_exception_beats_a_pattern_and_not_a_code_in_full() {
        let mut patterns = ["*Limit", "!Day*", "DaybreakLimit"];
        for _ in 0..patterns.len() {
            patterns.rotate_left(1);
            let counts = ["RateLimit", "DayLimit", "DaybreakLimit", "Other"]
                .map(|code| matches_any(&patterns, code));
            assert_eq!(counts, [true, false, true, false], "{patterns:?}");
        }
    }

    #[test]
    fn a_missing_part_of_the_call_is_no_missing_thing() {
        let patterns = ["*NotFound*", "*NotExist*", "*NOT_FOUND", "NoSuch*"];
        for code in [
            "InvalidInstanceId.NotFound",
            "EntityNotExist.User.AccessKey",
            "InvalidTransaction.NotFound",
            "NotExist.EndpointGroup",
            "InvalidRegionRoute.NotFound",
            "Forbidden.KeyNotFound",
            "NotFound",
        ] {
            assert!(means_not_found(&patterns, code), "{code}");
        }
        for code in [
            "InvalidAccessKeyId.NotFound",
            "Forbidden.AccessKeyNotFound",
            "ACCESS_KEY_NOT_FOUND",
            "InvalidAK.NotFound",
            "InvalidSTSToken.NotFound",
            "TokenNotExist",
            "APINotFound",
            "InvalidAction.NotFound",
            "NoSuchVersion",
            "InvalidParameter.RegionIdNotExists",
            "DestinationRegion.NotFound",
            "InvalidEndPoint.NotFound",
            "RequiredParam.NotFound",
        ] {
            assert!(!means_not_found(&patterns, code), "{code}");
        }
    }

    #[test]
    fn a_code_listed_in_full_counts_unless_it_is_the_gateways() {
        assert!(means_not_found(&["EndpointNotFound"], "EndpointNotFound"));
        let wrong_key = "InvalidAccessKeyId.NotFound";
        assert!(!means_not_found(&[wrong_key], wrong_key));
    }
}
