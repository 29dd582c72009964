//! What `import` says that error codes mean.

use acs_runtime::internal::{is_excepted, matches_any, means_not_found};
use serde_json::{Value, json};

use super::{Imported, vendor};

const KEYS: [&str; 5] = [
    "notFound",
    "alreadyExists",
    "throttled",
    "busy",
    "inProgress",
];

/// Imports a file that lists these codes with their messages.
fn import(listed: &[(&str, &str)]) -> Imported {
    let mut file = vendor("RPC", json!({ "Ping": { "methods": ["post"] } }), json!({}));
    let entry = |(code, message): &(&str, &str)| json!({ "code": code, "message": message });
    file["errorCodes"] = listed.iter().map(entry).collect();
    Imported::new(&file, "")
}

/// The keys under which `code` counts, and `quota` if nothing can make it throttling.
fn meanings(service: &Value, code: &str) -> String {
    let patterns = |key: &str| -> Vec<&str> {
        let patterns = service["errorMeanings"][key].as_array().unwrap();
        patterns.iter().filter_map(Value::as_str).collect()
    };
    let counts = |key: &&str| match *key {
        "notFound" => means_not_found(&patterns(key), code),
        _ => matches_any(&patterns(key), code),
    };
    let quota = is_excepted(&patterns("throttled"), code).then_some("quota");
    KEYS.into_iter().filter(counts).chain(quota).collect()
}

#[test]
fn codes_get_their_meanings_even_if_the_file_lacks_them() {
    let service = import(&[]).file("service");
    for (expected, codes) in [
        (
            "notFound",
            "InvalidLidId.NotFound EntityNotExist.User.AccessKey InvalidDomainName.NoExist \
             Monitor.TaskNoExists BOX_NO_EXIST Box.Not.Exist",
        ),
        (
            "alreadyExists",
            "EntityAlreadyExists.Lid DomainRecordDuplicate InvalidRouteEntry.Duplicate \
             Certificate.Duplicated InvalidParameter.Name.AlreadyExists NameRepeat",
        ),
        (
            "throttled",
            "isv.BUSINESS_LIMIT_CONTROL System.LimitControl",
        ),
        (
            "quota",
            "isv.DAY_LIMIT_CONTROL isv.MONTH_LIMIT_CONTROL DayLimitControl MonthLimitControl \
             Throttling.Vcpu.PerDay Throttling.DailyQuota",
        ),
        (
            "busy",
            "TaskConflict TaskConflict.Attach OperationConflict OperationConflict.Task \
             InvalidOperation.Conflict InvalidOperation.EniOperationConflict LastOrderProcessing",
        ),
        (
            "inProgress",
            "OperationFailed.IdempotentTokenProcessing IdempotentProcessing Idempotence.Processing \
             LastTokenProcessing OperationFailed.TokenIsProcessing TOKEN_PROCESSING",
        ),
        (
            "",
            "InvalidAccessKeyId.NotFound InvalidRegionId.NoExist AccessKey.NonExistent DomainExist \
             Duplicate.TagKey InvalidTagKey.Duplicate InvalidParameter.CidrDuplicated \
             SecurityIPList.Duplicate DomainRecordConflict InvalidParameter.Conflict \
             OperationConflict.Cidr OperationDenied.CidrConflictWithTopCidrs \
             DeleteConflict.Role.Policy IdempotentParameterMismatch InstanceLockedForSecurity",
        ),
    ] {
        for code in codes.split(' ') {
            assert_eq!(meanings(&service, code), expected, "{code}");
        }
    }
}

#[test]
fn the_message_of_a_listed_code_corrects_the_patterns() {
    let cases = [
        ("box.not.exist", "No box.", "notFound"),
        ("InvalidRegionId.NotFound", "No region.", ""),
        ("BoxExists", "The box already exists.", "alreadyExists"),
        ("SerialNoExists", "It already exists.", "alreadyExists"),
        ("Param.LidDuplicate", "It already exists.", "alreadyExists"),
        ("OperationDenied.BoxExists", "A box already exists.", ""),
        ("Lids.Duplicate", "Lids contains duplicates.", ""),
        ("Hasty", "Your calls are too frequent.", "throttled"),
        ("Dayu.Hasty", "Your calls are too frequent.", "throttled"),
        ("PerDay.Hasty", "Your calls are too frequent.", "quota"),
        ("Throttling.Boxes", "The daily limit is reached.", "quota"),
        ("BoxLimitControl", "超过每月上限", "quota"),
        // It needs no pattern, and must get no exception.
        ("Throttling.User", "The daily limit is reached.", ""),
        ("LidProcessing", "Try again later.", "busy"),
        ("LidConflict", "Your calls are too frequent.", "busy"),
        ("DeleteConflict.Lid", "Empty it and try again later.", ""),
        ("InvalidOperation.Conflict", "The ranges overlap.", ""),
        ("ClientToken.InProgress", "%s", "inProgress"),
    ];
    let imported = import(&cases.map(|(code, message, _)| (code, message)));
    let service = imported.file("service");
    for (code, _, expected) in cases {
        assert_eq!(meanings(&service, code), expected, "{code}");
    }
    assert!((imported.report).contains("`InvalidRegionId.NotFound` does not count"));
}
