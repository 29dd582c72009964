//! Finds what failure looks like inside a 200, and proves it on the vendor's example of a success.

use acs_runtime::internal::{SuccessRule, Verdict};

use crate::import::draft::{DraftOperation, DraftSuccessRule, Example, Schema, Types};
use crate::import::report::Losses;
use crate::import::spelling::folded;
use crate::model::{JsonType, Location};

const FLAGS: &[&str] = &["Success", "IsSuccess"];
/// Beside a flag, these have an error's code. Alone, they often tell of some task, not of the call.
const ERROR_CODES: &[&str] = &["ErrorCode", "ErrCode", "ResultCode"];
const MESSAGES: &[&str] = &[
    "Message",
    "ErrorMessage",
    "ErrorMsg",
    "ErrMessage",
    "ErrMsg",
    "Msg",
    "ResultMessage",
];

pub(super) fn find(
    operation: &DraftOperation,
    types: &Types,
    losses: &mut Losses,
) -> Option<DraftSuccessRule> {
    proven_rule(operation, types).unwrap_or_else(|reason| {
        let loss = format!("no rule for failure inside a 200: {reason}");
        losses.detail(&operation.action, loss);
        None
    })
}

/// `None` if the response has no field that could tell. The error is why there is no rule though it has.
fn proven_rule(
    operation: &DraftOperation,
    types: &Types,
) -> Result<Option<DraftSuccessRule>, String> {
    let fields = &operation.response.resolved(types).properties;
    let field = |names: &[&str], json_types: &[JsonType]| {
        let fits = |schema: &Schema| {
            !matches!(schema.location, Location::Header | Location::Body)
                && json_types.contains(&schema.resolved(types).json_type)
        };
        names.iter().find_map(|name| {
            let mut named = fields.iter().filter(|(key, _)| folded(key) == folded(name));
            Some(named.find(|(_, schema)| fits(schema))?.0.clone())
        })
    };
    let is_reported = |key: &str| ["code", "success"].contains(&key.to_ascii_lowercase().as_str());
    let code_types = [JsonType::String, JsonType::Integer, JsonType::Number];
    let flag = field(FLAGS, &[JsonType::Boolean, JsonType::String]);
    let code = field(&["Code"], &code_types);
    if flag.is_none() && code.is_none() {
        return match fields.keys().find(|key| is_reported(key)) {
            Some(key) => Err(format!(
                "the type of `{key}` is not that of a flag or a code"
            )),
            None => Ok(None),
        };
    }

    let by_flag = DraftSuccessRule {
        flag,
        code: code.clone().or_else(|| field(ERROR_CODES, &code_types)),
        codes: &[],
        // The runtime reads `Message` unasked.
        message: field(MESSAGES, &[JsonType::String])
            .filter(|name| !name.eq_ignore_ascii_case("Message")),
    };
    let by_both = DraftSuccessRule {
        codes: SuccessRule::USUAL_CODES,
        ..by_flag.clone()
    };
    let by_code = DraftSuccessRule {
        flag: None,
        ..by_both.clone()
    };
    let example = &operation.hints.example_of_success.clone()?;
    // An example that leaves a field out proves nothing about its values.
    let shows_code = code.is_some() && verdict(&by_code, example) != Verdict::Silent;
    let strictest_first = [
        (shows_code, &by_both),
        (by_flag.flag.is_some(), &by_flag),
        (shows_code, &by_code),
    ];
    let mut rules = strictest_first.into_iter();
    match rules.find(|(applies, rule)| *applies && verdict(rule, example) == Verdict::Success) {
        Some((_, rule)) => Ok(Some(rule.clone())),
        None => Err(objection(&by_both, example)),
    }
}

fn verdict(draft: &DraftSuccessRule, example: &Example) -> Verdict {
    let mut rule = SuccessRule::new().codes(draft.codes);
    if let Some(flag) = &draft.flag {
        rule = rule.flag(flag);
    }
    if let Some(code) = &draft.code {
        rule = rule.code(code);
    }
    rule.judge_json(example)
}

fn objection(rule: &DraftSuccessRule, example: &Example) -> String {
    let shown = |name: &String| match example.iter().find(|it| it.0.eq_ignore_ascii_case(name)) {
        Some((_, value)) => format!("`{name}`: {:.60}", value.to_string()),
        None => format!("no `{name}`"),
    };
    let members: Vec<_> = rule.flag.iter().chain(&rule.code).map(shown).collect();
    format!("the example of a success has {}", members.join(" and "))
}
