//! What the benchmark's programs share.

pub mod peer;

use serde_json::json;

/// A ListUsers response with 100 users.
pub fn page() -> Vec<u8> {
    let user = |number: u32| {
        json!({
            "UserId": format!("u-00q8wbq42wiltcrk{number:04}"),
            "UserName": format!("user{number}@example.com"),
            "DisplayName": format!("Example User {number}"),
            "FirstName": "Example",
            "LastName": format!("User {number}"),
            "Email": format!("user{number}@example.com"),
            "Description": "Made up for the benchmark.",
            "Status": "Enabled",
            "ProvisionType": "Synchronized",
            "ExternalId": { "Id": format!("c73a5fdd5{number:04}"), "Issuer": "SCIM" },
            "Tags": [{ "Key": "team", "Value": "ops" }],
            "CreateTime": "2021-11-09T09:30:13Z",
            "UpdateTime": "2021-11-09T09:30:22Z",
        })
    };
    let page = json!({
        "RequestId": "96D1E5FF-0301-5636-8D33-071E033CFB82",
        "IsTruncated": true,
        "NextToken": "K1c3o9K7pFxoTtxH1Nm7MMLb7zrDGvftYBQBPDVv",
        "MaxResults": 100,
        "TotalCounts": 250,
        "Users": Vec::from_iter((0..100).map(user)),
    });
    page.to_string().into_bytes()
}
