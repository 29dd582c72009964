//! Which files `sync_users` refuses as doubtful, and which it must still read.

use crate::support::Company;
use crate::sync_users::sync;

/// `file`, with each separator, each line end and in UTF-16.
fn as_saved(file: &str) -> [Vec<u8>; 4] {
    let with = |separator, line_end| file.replace(',', separator).replace('\n', line_end);
    let tabs = format!("\u{feff}{}", with("\t", "\r\n"));
    [
        file.into(),
        format!("\u{feff}{}", with(";", "\r\n")).into(),
        with("|", "\r").into(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ]
}

#[track_caller]
fn refuses(cause: &str, files: &[(&str, u64)]) {
    let company = Company::new();
    for (file, line) in files {
        for bytes in as_saved(file) {
            let outcome = sync(&company, bytes, &[]);
            let place = format!("FILE:{line}: ");
            let mut faults = outcome.stderr.lines();
            let is_named = faults.any(|it| it.starts_with(&place) && it.contains(cause));
            assert!(is_named && outcome.status == 1, "{file:?}: {outcome:?}");
        }
    }
    assert_eq!(company.take_writes(), 0);
}

#[test]
fn an_open_quote() {
    refuses(
        "never closed",
        &[
            ("UserName,Groups\nerin,\"developers\nfay,admins\n", 2),
            ("UserName,Groups\n\n\nerin,\"dev", 4),
            ("UserName,Groups\nerin,\"dev\nfay,\"\"\n", 2),
            ("UserName,Groups\nerin,dev\n\"\n", 3),
            (
                "Title\n\nUserName,Groups,Notes\nerin,dev,\"x\nfay,ops,y\n",
                4,
            ),
            ("UserName,Groups,\"Notes\nerin,dev,x\n", 1),
            ("\"Joiners\nUserName,Groups\nerin,dev\n", 1),
            ("Joiners\n\"UserName,Groups\nerin,dev\n", 2),
        ],
    );
}

#[test]
fn a_quote_in_the_wrong_place() {
    refuses(
        "text after its closing quote",
        &[
            ("UserName,Groups\nerin,\"dev\"ops\n", 2),
            ("UserName,Notes\nerin,\"a\"é\"", 2),
            ("UserName,Groups\nerin,\"dev\nfay,admins\ngus,\"ops\n", 2),
            (
                "\"UserName\",\"Groups\"\n\"erin\",\"dev\n\"fay\",\"ops\"\n",
                2,
            ),
            ("\"Joiners\nUserName,Groups\nerin,\"dev\"\n", 1),
        ],
    );
    let shifted = "UserName,Notes,Groups,Desk\nerin, \"tea,admins,too\"\n";
    refuses("space before an opening quote", &[(shifted, 2)]);
}

#[test]
fn two_stray_quotes() {
    refuses(
        "around line 3, which looks like a row",
        &[
            ("UserName,Groups\nerin,\"dev\nfay,admins\"\ngus,ops\n", 2),
            ("UserName,Groups\nerin,\"\nfay, admins\"\n", 2),
            ("UserName,Groups\nerin,\"dev\nfay,\"\n", 2),
            ("UserName,Groups,Notes\nerin,\"dev\nfay,admins\"\n", 2),
            ("UserName,Email,Groups\nerin,,\"dev\nfay,none,admins\"\n", 2),
            ("UserName,Notes,Groups\nerin,\"x,dev\nfay,6\",admins\n", 2),
            ("UserName,Notes,Groups\nerin,\"x,dev\nF Y,6\",admins\n", 2),
            ("UserName,Groups,Notes\nerin,dev,\"x\nfay,ops\ngus\"\n", 2),
            ("Groups,UserName\nops,al\n\"admins,erin\ndev\",fay\n", 3),
            (
                "Title\nUserName,Groups,\"Notes\nerin,dev,x\"\nfay,ops,y\n",
                2,
            ),
        ],
    );
}

#[test]
fn a_row_of_the_wrong_length() {
    refuses(
        "may be cut",
        &[
            ("UserName,Groups\nerin,dev\nfa", 3),
            ("UserName,Groups,Notes\nerin,admins", 2),
            ("UserName,Groups,Notes\nerin,\"dev\nops\"", 2),
        ],
    );
    refuses(
        "more cells than the header",
        &[
            ("UserName,Groups\nerin,dev,admins\n", 2),
            ("UserName,Groups,,\nerin,dev,admins,\n", 2),
            ("UserName,DisplayName,Groups\nerin,Example,Erin,\n", 2),
        ],
    );
}

#[test]
fn a_second_table() {
    refuses(
        "second table",
        &[
            ("UserName,Groups\nerin,dev\nUSERNAME,groups\nfay,ops\n", 3),
            (
                "UserName,Groups\nerin,dev\nGroups,user_name\nadmins,fay\n",
                3,
            ),
            ("UserName,Groups\nerin,dev\nUserName,Desk\nfay,admins\n", 3),
            ("UserName,Groups\nerin,dev\nLogin,Groups\nfay,admins\n", 3),
            ("UserName,Groups\nerin,dev\n\nGroup,Owner\nadmins,fay\n", 4),
            (
                "UserName,Groups\nerin,dev\n,\nUserName,Groups\nfay,ops\n",
                4,
            ),
            (
                "UserName,Groups\nerin,dev\nLeavers\nUserName,Groups\nfay,ops\n",
                4,
            ),
            (
                "UserName,Groups\nerin,dev\nUserName,Email,Groups\nfay,,ops\n",
                3,
            ),
        ],
    );
}

#[test]
fn what_is_not_in_doubt_still_reads() {
    let company = Company::new();
    let expected = "create user erin\ncreate user fay\ncreate group dev\nadd erin to dev\n\
        create group email\nadd erin to email\ncreate group ops\nadd erin to ops\n\
        changes to make: 8\n";
    for file in [
        "UserName,Groups,Notes\nerin,\"dev\nops\nemail\"\n\nfay\n  ",
        "UserName,Groups\nerin,\"dev;\nops;\nemail\" \nfay,",
        "UserName,Email,Groups\nerin,,\"dev\nops;email\"\nfay,,\"\"",
        "\"Joiners\" of May\n\"Made\nby HR\"\nUser name\nUserName,Groups\nerin,dev;ops;email\nfay\n",
        "UserName,Groups,Notes\nerin,dev;ops;email,\"1 High St,\nLeeds, UK\nsaid \"\"hi\"\"\"\nfay,,6\" tall\n",
        "UserName,Notes,Groups\nerin,\"one, two\nthree, four\",dev;ops;email\nfay,email,\n",
    ] {
        for bytes in [
            file.into(),
            file.replace('\n', "\r\n"),
            file.replace(',', "\t"),
        ] {
            let outcome = sync(&company, bytes, &["--dry-run"]);
            assert_eq!(outcome.stdout, expected, "{file:?}: {outcome:?}");
        }
    }
    for file in [
        "UserName,Groups\nerin,\"dev,\nops,\nemail\"\nfay\n",
        "UserName,Email,Groups\nerin,,\"dev\nops,email\"\nfay\n",
    ] {
        assert_eq!(sync(&company, file, &["--dry-run"]).success(), expected);
    }
}
