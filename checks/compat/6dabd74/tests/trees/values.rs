//! Ids, enums and the other named values.

use std::collections::{BTreeSet, HashSet};

use acs_runtime::{Rule, Violations, jiff};
use serde_json::json;

use super::{assert_breaks, decode, parse};
use crate::generated::features::types::{Cat, Deadline, Operator, PetId, Photo, Pin};
use crate::generated::{cloudsso, empty, features};

#[test]
fn an_id_is_checked_and_reads_as_text() {
    let cat: Cat = parse("c-1");
    assert_eq!(cat, "c-1");
    assert_eq!([cat.as_str(), cat.as_ref()], ["c-1"; 2]);
    assert_eq!(cat.to_string(), "c-1");
    assert_eq!(json!(cat), "c-1");
    assert!(BTreeSet::from([cat.clone()]).contains("c-1"));
    assert!(HashSet::from([cat]).contains("c-1"));

    let refusal: Violations = "d-1".parse::<Cat>().unwrap_err();
    assert_eq!(refusal[0].path(), "Cat");
    assert_breaks(&Cat::new_unchecked("d-1"), &[("Cat", Rule::Pattern)]);
    assert_eq!(decode::<Cat>(&json!("d-1")), "d-1");
    assert!("77".parse::<Pin>().is_err());
}

#[test]
fn a_narrow_id_widens_freely_and_narrows_checked() {
    let pet = PetId::from(parse::<Cat>("c-1"));
    assert_eq!(Cat::try_from(pet).unwrap(), "c-1");
    assert!(Cat::try_from(parse::<PetId>("d-1")).is_err());
}

#[test]
fn an_enum_keeps_its_wire_values_and_any_other() {
    for (wire, variant) in [
        (">=", Operator::AtLeast),
        ("", Operator::Empty),
        ("2D", Operator::V2d),
        ("Unknown", Operator::UnknownValue),
    ] {
        assert_eq!(decode::<Operator>(&json!(wire)), variant);
        assert_eq!(json!(variant), wire);
        assert_eq!(variant.to_string(), wire);
        assert_eq!(wire.parse(), Ok(variant));
    }
    let newer = Operator::new_unchecked("<>");
    assert!(matches!(newer, Operator::Unknown(_)));
    assert_eq!(newer.as_str(), "<>");
    assert!("<>".parse::<Operator>().is_err());
}

#[test]
fn times_and_bytes_convert() {
    let due = Deadline::from(jiff::Timestamp::UNIX_EPOCH);
    assert_eq!(due, "1970-01-01T00:00:00Z");
    assert_eq!(due.to_jiff(), jiff::Timestamp::try_from(&due));
    assert_eq!(due.to_jiff().unwrap().as_second(), 0);
    assert!("soon".parse::<Deadline>().is_err());

    assert_eq!(Photo::encode("abc"), "YWJj");
    assert_eq!(parse::<Photo>("YWJj").decode().unwrap(), b"abc");
}

#[test]
fn a_tree_describes_its_product() {
    assert_eq!(features::SERVICE.product, "demo");
    assert_eq!(features::SERVICE.api_version, "2026-01-01");
    assert_eq!(
        features::SERVICE.regions[1].public,
        Some("south.example.com")
    );
    assert_eq!(features::SERVICE.regions[1].vpc, None);
    assert_eq!(
        parse::<features::ErrorCode>("BusyNow"),
        features::ErrorCode::BusyToo
    );
    assert_eq!(cloudsso::OPERATIONS[0].action, "CreateAccessAssignment");
    assert_eq!(empty::OPERATIONS, []);
    assert_eq!(empty::ErrorCode::new_unchecked("Any").as_str(), "Any");
}
