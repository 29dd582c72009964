//! One call of every operation, from `calls.json`, with all that can be seen of it.

use acs_runtime::http::{Client, Credentials};
use acs_runtime::jiff::Timestamp;
use acs_runtime::support::OperationVisitor;
use acs_runtime::{Operation, Policy, Validate};
use serde_json::{Value, json};

use super::{decode, start};
use crate::generated;

struct Transcript {
    calls: Value,
    tree: &'static str,
    lines: Vec<String>,
}

impl Transcript {
    /// Paths and rules are promised. The wording of a violation is not.
    fn add_violations(&mut self, value: &impl Validate) {
        for violation in value.validate().err().into_iter().flatten() {
            let (path, rule) = (violation.path(), violation.rule());
            self.lines.push(format!("breaks {rule:?} at {path}"));
        }
    }

    fn add_wire(&mut self, request: &impl Operation) {
        let key = Credentials::new("made-up-id", "made-up-secret").unwrap();
        let signer = Client::new(key, "https://demo.example".parse().unwrap())
            .with_fixed_time(Timestamp::UNIX_EPOCH)
            .with_fixed_nonce("1");
        let sent = signer.request(request).unwrap();
        // The signature stands for the headers.
        let signature = sent.headers().get("authorization");
        let signature = signature.and_then(|value| value.to_str().ok()?.rsplit('=').next());
        let (method, url, body) = (sent.method(), sent.uri(), sent.body().escape_ascii());
        self.lines.push(format!("sends {method} {url} [{body}]"));
        self.lines.push(format!("signed {signature:?}"));
    }
}

impl OperationVisitor for Transcript {
    fn visit<O: Operation + 'static>(&mut self) {
        let name = format!("{} {}", self.tree, O::ACTION);
        let request: O = decode(&self.calls[&name]["request"]);
        let response: O::Response = decode(&self.calls[&name]["response"]);
        self.lines.push(format!("\n{name}"));
        self.add_violations(&request);
        self.add_violations(&response);
        self.lines.push(format!("decodes {}", json!(response)));
        if request.validate().is_err() {
            return;
        }
        self.add_wire(&request);
        let mut policy = Policy::new("r", "1").unwrap();
        if policy.allow(&request).is_ok() {
            self.lines.push(format!("needs {policy}"));
        }

        let (fake, client) = start();
        fake.on(move |_: O| Ok(response.clone()));
        let outcome = client.call(&request);
        let mut read = json!(outcome.map_err(|error| error.code().map(str::to_owned)));
        // The fake chooses the id.
        if let Some(members) = read.get_mut("Ok").and_then(Value::as_object_mut) {
            members.remove("RequestId");
        }
        let arrived = json!(fake.calls::<O>());
        self.lines.push(format!("arrives {arrived}\nreads {read}"));
    }
}

#[test]
fn each_call_goes_as_it_did() {
    let mut transcript = Transcript {
        calls: serde_json::from_str(include_str!("calls.json")).unwrap(),
        tree: "",
        lines: Vec::new(),
    };
    macro_rules! visit {
        ($($tree:ident)*) => {$(
            transcript.tree = stringify!($tree);
            generated::$tree::visit_operations(&mut transcript);
        )*};
    }
    visit! {
        always authorization calling collections combined deprecation encoding enums formats names
        outcomes paging pinning readings recursion rest rules secrets sharing
    }
    insta::with_settings!({ prepend_module_to_snapshot => false }, {
        insta::assert_snapshot!("transcript", transcript.lines.join("\n"));
    });
}
