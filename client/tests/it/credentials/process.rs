//! A program that prints a key.

use super::*;

fn running(command: &str) -> Machine {
    let machine = Machine::new().set_exactly("PATH", std::env::var_os("PATH").unwrap());
    machine.with_profile(json!({"mode": "External", "process_command": command}))
}

fn printing(output: Value) -> Machine {
    running(&format!("echo '{}'", with(ak_profile("", "id"), output)))
}

#[test]
fn reads_either_kind_of_key() {
    printing(json!({"sts_token": "", "expiration": ""})).finds(&lasting("id"));
    let machine = printing(json!({
        "mode": "StsToken",
        "sts_token": "hush-token",
        "expiration": "2026-01-01T09:00:00+08:00",
    }));
    machine.finds(&temporary("id"));
    let key = machine.get(&machine.chain().into()).unwrap();
    assert_eq!(key.expires_at(), Some(start() + HOUR));
}

#[test]
fn the_mode_may_be_left_out() {
    printing(json!({"mode": null})).finds(&lasting("id"));
    printing(json!({"mode": null, "sts_token": "hush-token"})).finds(&temporary("id"));
}

#[test]
fn only_a_temporary_key_without_an_expiry_is_asked_for_again() {
    for (token, first, after_a_minute) in [
        ("", lasting("first"), lasting("first")),
        ("hush-token", temporary("first"), temporary("second")),
    ] {
        let output = |id| with(ak_profile("", id), json!({"mode": "", "sts_token": token}));
        let machine = running("").with_file("key", output("first").to_string());
        let command = format!("cat {:?}", machine.home.path().join("key"));
        let machine = machine.with_profile(json!({"process_command": command}));
        let provider = Provider::from(machine.chain());
        machine.get(&provider).unwrap();
        machine.write("key", output("second").to_string());
        assert_is(&machine.get(&provider).unwrap(), &first);
        machine.clock.advance(Duration::from_secs(60));
        assert_is(&machine.get(&provider).unwrap(), &after_a_minute);
    }
}

#[test]
fn splits_the_command_as_a_shell_would_but_runs_none() {
    printing(json!({"access_key_id": "$HOME;*"})).finds(&lasting("$HOME;*"));
    let format = r#"'{"mode": "AK", "access_key_id": "%s", "access_key_secret": "hush-secret"}'"#;
    running(&format!("printf {format} $PATH")).finds(&lasting("$PATH"));
}

#[test]
fn the_program_sees_the_given_environment() {
    let output = ak_profile("", "id").to_string();
    running("printenv OUTPUT")
        .set_exactly("OUTPUT", output)
        .finds(&lasting("id"));
}

#[test]
fn a_failure_shows_neither_arguments_nor_output() {
    for (command, cause) in [
        (
            "no-such-program hush",
            "could not start \"no-such-program\"",
        ),
        ("TOKEN=hush helper", "without a shell"),
        ("echo 'hush", "open quote"),
        ("sh -c 'echo hush; echo hush >&2; exit 3'", "exit status: 3"),
        ("echo hush", "is not JSON"),
        ("true", "is empty"),
        ("yes hush", "larger than 4 MiB"),
    ] {
        running(command).fails(&["profile \"work\"", "`process_command`", cause]);
    }
    printing(json!({"mode": "External"})).fails(&["`mode` must be AK or StsToken"]);
    printing(json!({"mode": "StsToken"})).fails(&["`sts_token`"]);
}

#[test]
fn a_program_that_takes_too_long_is_stopped() {
    for command in ["sleep 600", "sh -c 'exec sleep 600 >&-'"] {
        let machine = running(command);
        for outcome in machine.outcomes(machine.chain().process_timeout(Duration::from_millis(50)))
        {
            assert_says(&outcome.unwrap_err(), &["did not finish within 50ms"]);
        }
    }
}
