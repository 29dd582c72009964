//! `acs-fake` reads the requests of a tree that the first release generated.

use acs_runtime::http::serving::{Arrived, Mistake, read_request};
use acs_runtime::{Operation, from_json};
use compat::frozen::cloudsso::operations::{ListUsersRequest, ResetUserPasswordRequest};
use compat::frozen::features::operations::SendRequest;

fn read<O: Operation>(pairs: &[(&str, &str)]) -> Result<O, Mistake> {
    let owned = |&(key, value): &(&str, &str)| (key.to_owned(), value.to_owned());
    read_request(Arrived {
        pairs: &Vec::from_iter(pairs.iter().map(owned)),
        path_values: &[],
        headers: &http::HeaderMap::new(),
        body: &[],
    })
}

#[test]
fn each_style_is_read() {
    let pairs = [
        ("Flat.1.Values.1", "7"),
        ("Json", r#"{"On":true}"#),
        ("Map.Size", "1.5"),
        ("Simple", "a,b"),
    ];
    let json = br#"{"Flat": [{"Values": [7]}], "Json": {"On": true},
        "Map.Size": 1.5, "Simple": ["a", "b"]}"#;
    assert_eq!(
        read::<SendRequest>(&pairs).unwrap(),
        from_json(json).unwrap()
    );

    let pairs = [
        ("DirectoryId", "d-1"),
        ("UserId", "u-1"),
        ("GenerateRandomPassword", "True"),
    ];
    let request: ResetUserPasswordRequest = read(&pairs).unwrap();
    assert_eq!(request.generate_random_password, Some(true));
}

#[test]
fn a_mistake_is_described_as_it_was_sent() {
    let mistake = read::<ListUsersRequest>(&[("DirectoryId", "d-1"), ("MaxResults", "ten")]);
    let expected = "MaxResults: expected a 64-bit integer, found a string";
    assert_eq!(mistake.unwrap_err().message, expected);
}
