//! How long `acs-ram` takes to decide a call against a policy of the largest size.

use std::convert::Infallible;
use std::hint::black_box;

use acs_ram::{Access, Context, Document, Verdict, evaluate};
use bench::peer::Result;
use cloudsso_types::operations::AddUserToGroupRequest;
use serde_json::{Value, json};

use crate::{Row, in_turns, microseconds};

const POLICY_LENGTH: usize = 6144;
const DIRECTORY: &str = "acs:cloudsso:*:*:directory/d-00fc2p61abcd";

pub fn measure(rounds: usize) -> Result<Vec<Row>> {
    let many_statements = |count| {
        let statement = |number| {
            json!({
                "Effect": if number % 4 == 0 { "Deny" } else { "Allow" },
                "Action": ["cloudsso:List*", "cloudsso:*Group"],
                "Resource": format!("{DIRECTORY}/group/g-team{number}*"),
                "Condition": { "IpAddress": { "acs:SourceIp": "10.0.0.0/8" } },
            })
        };
        Vec::from_iter((0..count).map(statement))
    };
    let many_resources = |count| {
        let resource = |number| format!("{DIRECTORY}/user/u-{number}*");
        let resources = Vec::from_iter((0..count).map(resource));
        vec![json!({ "Effect": "Deny", "Action": "cloudsso:*", "Resource": resources })]
    };
    Ok(vec![
        row("many statements", &largest_policy(many_statements), rounds)?,
        row("many resources", &largest_policy(many_resources), rounds)?,
    ])
}

/// As many statements as fit, and last the one that allows the call, whose `Sid` fills the rest.
fn largest_policy(statements: impl Fn(usize) -> Vec<Value>) -> String {
    let policy = |count, padding| {
        let mut statements = statements(count);
        statements.push(json!({
            "Sid": "s".repeat(padding),
            "Effect": "Allow",
            "Action": "cloudsso:AddUserToGroup",
            "Resource": format!("{DIRECTORY}*"),
        }));
        json!({ "Version": "1", "Statement": statements }).to_string()
    };
    let fits = |count: &usize| policy(*count, 0).len() <= POLICY_LENGTH;
    let count = (1..).take_while(fits).count();
    policy(count, POLICY_LENGTH - policy(count, 0).len())
}

fn row(shape: &str, text: &str, rounds: usize) -> Result<Row> {
    let policies: [Document; 1] = [text.parse()?];
    let request = AddUserToGroupRequest::new(
        "d-00fc2p61abcd".parse()?,
        "g-admins".parse()?,
        "u-alice".parse()?,
    );
    let access = Access::of(&request, "cn-shanghai", "1234567890123456")?;
    let context = Context::new().with("acs:SourceIp", "10.0.0.7");
    let decide = || evaluate(black_box(&policies), black_box(&access), &context);
    if decide().verdict() != Verdict::Allowed {
        return Err(format!("the call should be allowed: {}", decide()).into());
    }
    let [ours, parsing] = in_turns(
        rounds,
        [&|| microseconds(|| Ok::<_, Infallible>(decide())), &|| {
            microseconds(|| serde_json::from_str::<Value>(black_box(text)))
        }],
    )?;
    Ok(Row {
        measure: format!("Decide a call against a policy of 6,144 characters, with {shape}"),
        ours: format!("{ours:.1} µs, {:.2} of the peer's", ours / parsing),
        peer: format!("parsing it to a `Value` {parsing:.1} µs"),
        target: "no longer than the peer".into(),
        is_met: ours <= parsing,
    })
}
