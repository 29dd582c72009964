//! A program that prints a key.

use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fmt, thread};

use super::context::Context;
use super::fields::Fields;
use super::io::{self, Io};
use super::{CredentialsError, Key, Result, file};

const FIELD: &str = "process_command";
/// How long a temporary key is used if the program does not say when it expires.
const ASSUMED_LIFE: Duration = Duration::from_secs(120);
const EXIT_POLL: Duration = Duration::from_millis(2);

/// Its arguments and all that it prints may be secret, so no error shows them.
pub(super) struct Process {
    command: Box<Command>,
    timeout: Duration,
}

impl Process {
    pub(super) fn read(context: &Context, profile: &Fields) -> Result<Self> {
        let words = split(&profile.required(FIELD)?, cfg!(windows));
        let Some([program, arguments @ ..]) = words.as_deref() else {
            return Err(profile.error(FIELD, "has an open quote, or names no program"));
        };
        // An error names the program, and `NAME=value` may hold a secret.
        if program
            .split(['/', '\\'])
            .next()
            .is_some_and(|start| start.contains('='))
        {
            return Err(profile.error(FIELD, "is run without a shell: set variables with `env`"));
        }
        let mut command = Command::new(file::expand(program, &context.environment));
        command
            .args(arguments)
            .env_clear()
            .envs(context.environment.variables())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        Ok(Self {
            command: Box::new(command),
            timeout: context.process_timeout,
        })
    }

    pub(super) async fn fetch(self, io: Io<'_>) -> Result<Key> {
        let output = io.unblock(move || self.run()).await?;
        let is_temporary = match output
            .text("mode")?
            .map(|mode| mode.to_lowercase())
            .as_deref()
        {
            Some("ak") => false,
            Some("ststoken") => true,
            Some(_) => return Err(output.error("mode", "must be AK or StsToken")),
            None => output.has("sts_token"),
        };
        let end = output.time("expiration")?;
        if is_temporary {
            let end = end.unwrap_or_else(|| io.clock.now() + ASSUMED_LIFE);
            return Ok(Key::new(output.sts_key()?).with_expiry(end));
        }
        let key = Key::new(output.access_key()?);
        Ok(match end {
            Some(end) => key.with_expiry(end),
            None => key,
        })
    }

    fn run(mut self) -> Result<Fields> {
        let program = self.command.get_program().to_owned();
        let mut child = self
            .command
            .spawn()
            .map_err(|cause| failure(format_args!("could not start {program:?}: {cause}")))?;
        let output = self.output_of(&mut child);
        if output.is_err() {
            // It may have ended already, which is as good.
            let _ = child.kill();
            let _ = child.wait();
        }
        Fields::parse(format!("the output of `{FIELD}`"), &output?)
    }

    fn output_of(&self, child: &mut Child) -> Result<String> {
        let start = Instant::now();
        let stdout = child
            .stdout
            .take()
            .ok_or_else(|| failure("has no output"))?;
        // A read cannot time out, so another thread does it.
        let (sender, receiver) = mpsc::channel();
        io::spawn(move || drop(sender.send(file::read_text(stdout))))?;
        let output = receiver
            .recv_timeout(self.timeout)
            .map_err(|_| self.too_slow())?
            .map_err(|cause| failure(format_args!("gave output that cannot be read: {cause}")))?;
        match self.wait(child, start)? {
            status if status.success() => Ok(output),
            status => Err(failure(format_args!(
                "failed ({status}); run it yourself to see why"
            ))),
        }
    }

    fn wait(&self, child: &mut Child, start: Instant) -> Result<ExitStatus> {
        loop {
            match child.try_wait() {
                Ok(Some(status)) => return Ok(status),
                Ok(None) if start.elapsed() < self.timeout => thread::sleep(EXIT_POLL),
                Ok(None) => return Err(self.too_slow()),
                Err(cause) => return Err(failure(format_args!("cannot be waited for: {cause}"))),
            }
        }
    }

    fn too_slow(&self) -> CredentialsError {
        failure(format_args!("did not finish within {:?}", self.timeout))
    }
}

fn failure(cause: impl fmt::Display) -> CredentialsError {
    CredentialsError::new(format!("`{FIELD}` {cause}"))
}

/// Splits as a POSIX shell does, but on Windows a backslash is part of a path and escapes nothing.
fn split(command: &str, on_windows: bool) -> Option<Vec<String>> {
    if !on_windows {
        return shlex::split(command);
    }
    // No command can hold a NUL, so one can stand in for each backslash.
    let words = shlex::split(&command.replace('\\', "\0"))?;
    Some(words.iter().map(|word| word.replace('\0', "\\")).collect())
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn backslashes_stay_on_windows() {
        let command = r#"C:\bin\key.exe "\\host\my keys\" 'a\b' c\"#;
        let words = [r"C:\bin\key.exe", r"\\host\my keys\", r"a\b", r"c\"];
        assert_eq!(split(command, true).unwrap(), words);
        assert_eq!(split(r"my\ key", false).unwrap(), ["my key"]);
    }
}
