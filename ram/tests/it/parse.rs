//! Reading, printing and comparing documents.

use std::collections::HashSet;

use acs_ram::Document;
use proptest::prelude::*;

use crate::support::seeded;

const PLAIN: &str =
    r#"{"Version":"1","Statement":[{"Effect":"Allow","Action":"a:B","Resource":"桶/😀"}]}"#;

fn parse(text: &str) -> Document {
    text.parse().unwrap()
}

fn error(text: &str) -> String {
    text.parse::<Document>().unwrap_err().to_string()
}

/// A policy with these members on line 2, in its one statement.
fn with(members: &str) -> String {
    format!("{{\"Version\":\"1\",\"Statement\":[{{\n{members}}}]}}")
}

#[test]
fn what_people_write_prints_compactly_and_loses_nothing() {
    let written = parse(
        "\u{FEFF}{ \"Statement\": {\r\n \"Resource\": [\"*\"], \"NotAction\": [\"b:*\", \"a:\\u0042\"],
        \"Condition\": { \"Bool\": { \"k\": true }, \"StringLike\": {}, \"Null\": { \"n\": [] },
        \"NumericEquals\": { \"j\": [1.50, 123456789012345678901234567890], \"i\": \"1\" } },
        \"Effect\": \"Deny\", \"Sid\": \"a \\\" b\" }, \"Version\": 1 }",
    );
    let compact = concat!(
        r#"{"Version":"1","Statement":[{"Sid":"a \" b","Effect":"Deny","NotAction":["b:*","a:B"],"#,
        r#""Resource":"*","Condition":{"Bool":{"k":"true"},"Null":{"n":[]},"#,
        r#""NumericEquals":{"j":["1.50","123456789012345678901234567890"],"i":"1"}}}]}"#,
    );
    assert_eq!(written.to_string(), compact);
    assert_eq!(parse(compact), written);
    assert_eq!(parse(&format!("{written:#}")), written);
    assert_eq!(parse(PLAIN).characters(), PLAIN.chars().count());
}

#[test]
fn only_layout_and_order_do_not_count() {
    let one = r#"{"Version":"1","Statement":[
        {"Effect":"Allow","Action":["a:A","a:B"],"Resource":"*","Condition":{}},
        {"Effect":"Deny","Action":"a:C","Resource":["x","y"],
         "Condition":{"Bool":{"k":"true"},"StringLike":{"i":["1","2"],"j":"3"}}}]}"#;
    let other = r#"{"Statement":[{"Resource":["y","x"],"Action":["a:C"],"Effect":"Deny",
        "Condition":{"StringLike":{"j":["3"],"i":["2","1"]},"Bool":{"k":true}}},
        {"Effect":"Allow","Action":["a:B","a:A","a:B"],"Resource":["*"]}],"Version":"1"}"#;
    assert_eq!(HashSet::from([parse(one), parse(other)]).len(), 1);
    for (old, new) in [
        ("Deny", "Allow"),
        (r#""Action":"a:C""#, r#""NotAction":"a:C""#),
        (r#""Resource":["x""#, r#""NotResource":["x""#),
        (r#""Condition":{}"#, r#""Sid":"s""#),
        ("a:A", "a:a"),
        ("StringLike", "StringNotLike"),
        (r#""j""#, r#""J""#),
        (r#""2""#, r#""3""#),
    ] {
        assert_ne!(parse(one), parse(&one.replace(old, new)), "{new}");
    }
}

#[test]
fn an_error_names_the_line_and_the_cause() {
    let start = r#""Effect":"Allow","Action":"*","Resource":"*","#;
    for (members, expected) in [
        (
            r#""Action":"*""#,
            "line 1, column 29: the statement has no `Effect`",
        ),
        (
            r#""Effect":"allow""#,
            "line 2, column 10: `Effect` must be \"Allow\" or \"Deny\"",
        ),
        (
            r#""Effect":"Deny","Action":"*""#,
            "line 1, column 29: the statement has no `Resource`",
        ),
        (
            r#""Effect":"Deny","Action":["桶",1]"#,
            "line 2, column 31: `Action` must be a string or",
        ),
        (
            r#""Sid":"桶" "Effect""#,
            "line 2, column 11: invalid JSON: expected `,` or `}`",
        ),
        (r#""Effect":"\ud800""#, "line 2, column 11: invalid JSON"),
        (
            r#"+"\u0045ffect":"Deny""#,
            "line 2, column 46: duplicate key `Effect`",
        ),
        (
            r#"+"NotAction":"*""#,
            "line 2, column 58: a statement cannot have both",
        ),
        (
            r#"+"Conditions\n":{}"#,
            "line 2, column 46: unknown element `Conditions\\n`",
        ),
        (
            r#"+"Condition":null"#,
            "line 2, column 58: `Condition` must be an object",
        ),
        (
            r#"+"Condition":{"Is":{}}"#,
            "line 2, column 59: unknown condition operator `Is`",
        ),
        (
            r#"+"Condition":{"Bool ":{}}"#,
            "line 2, column 59: unknown condition operator `Bool `, which has the stray character ` ` (U+0020)",
        ),
        (
            r#"+"Condition":{"Bool":true}"#,
            "line 2, column 66: `Bool` must be an object",
        ),
        (
            r#"+"Condition":{"Bool":{"k":null}}"#,
            "line 2, column 71: `k` must be a string,",
        ),
        (
            r#"+"Condition":{"Bool":{"k":1,"k":2}}"#,
            "line 2, column 73: duplicate key `k`",
        ),
    ] {
        let found = error(&with(&members.replace('+', start)));
        assert!(found.starts_with(expected), "{members}: {found}");
    }
    for (text, expected) in [
        ("", "line 1, column 1: invalid JSON: the text is empty"),
        (
            "{\n // a\n}",
            "line 2, column 2: invalid JSON: a comment, which JSON does not allow",
        ),
        (
            "```json\n{}",
            "line 1, column 1: invalid JSON: a Markdown fence, which is no part of the policy",
        ),
        (
            "{\"a\"：1}",
            "line 1, column 5: invalid JSON: a typographic quote, comma, colon or space, where JSON needs the ASCII one",
        ),
        (
            "{\"a\":1,\n}",
            "line 2, column 1: invalid JSON: trailing comma",
        ),
        (
            "{\u{A0}}",
            "line 1, column 2: invalid JSON: a typographic quote, comma, colon or space, where JSON needs the ASCII one",
        ),
        ("[1,]", "line 1, column 4: invalid JSON: trailing comma"),
        ("\n[]", "line 2, column 1: the policy must be an object"),
        (
            "{}\n{}",
            "line 2, column 1: invalid JSON: trailing characters",
        ),
        (
            r#"{"Version":"1"}"#,
            "line 1, column 1: the policy has no `Statement`",
        ),
        (
            r#"{"Statement":[]}"#,
            "line 1, column 1: the policy has no `Version`",
        ),
        (
            r#"{"Version":"2012-10-17","Statement":[]}"#,
            "line 1, column 12: `Version` must be \"1\"",
        ),
    ] {
        assert_eq!(error(text), expected);
    }
}

#[test]
fn a_trust_policy_is_refused_as_such_whatever_else_it_lacks() {
    let text = "{\"Statement\":[{\"Effect\":\"Allow\"},\n{\"Principal\":{\"RAM\":[\"*\"]}}]}";
    let error = text.parse::<Document>().unwrap_err();
    assert!(error.is_trust_policy() && error.to_string().contains("trust policy"));
    assert_eq!((error.line(), error.column()), (2, 2));
}

#[test]
fn size_and_nesting_are_limited() {
    let padded = |size: usize| PLAIN.to_owned() + &" ".repeat(size - PLAIN.len());
    assert_eq!(parse(&padded(Document::MAX_BYTES)), parse(PLAIN));
    let large = padded(Document::MAX_BYTES + 1);
    assert!(error(&large).contains("limit of 1048576 bytes"));
    assert!(Document::from_bytes(large.as_bytes()).is_err());

    let deep = error(&"[".repeat(100_000));
    assert!(deep.starts_with("line 1, column 17: lists and objects are nested"));
    parse(&PLAIN.replace("a:B", &"\\\"[".repeat(100)));
}

#[test]
fn a_file_may_be_utf_8_or_utf_16() {
    for text in [PLAIN.to_owned(), format!("\u{FEFF}{PLAIN}")] {
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.as_bytes(), &little, &big] {
            assert_eq!(Document::from_bytes(bytes).unwrap(), parse(PLAIN));
        }
    }
    let error = |bytes: &[u8]| Document::from_bytes(bytes).unwrap_err().to_string();
    assert_eq!(
        error(b"{\n\"\xE9"),
        "line 2, column 2: the text is not valid UTF-8"
    );
    assert_eq!(
        error(b"{\0\"\0\x00\xD8"),
        "line 1, column 3: the text is not valid UTF-16"
    );
    assert_eq!(
        error(b"{\0}"),
        "line 1, column 2: the text is not valid UTF-16"
    );
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_damaged_file_is_refused_or_round_trips(at in 0..PLAIN.len(), byte: u8, cut in 0..3_usize) {
        let mut bytes = PLAIN.as_bytes().to_vec();
        bytes.splice(at..(at + cut).min(PLAIN.len()), [byte]);
        match Document::from_bytes(&bytes) {
            Ok(document) => prop_assert_eq!(parse(&document.to_string()), document),
            Err(error) => prop_assert!(error.line() <= 2 && !error.to_string().contains('\n')),
        }
    }
}
