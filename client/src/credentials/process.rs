//! A program that prints a key.

use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fmt, thread};

use super::fields::Fields;
use super::{Chain, CredentialsError, Key, Result, file, io};

const KEY: &str = "process_command";
const EXIT_POLL: Duration = Duration::from_millis(2);

/// Its arguments and all that it prints may be secret, so no error shows them.
pub(super) struct Process {
    command: Box<Command>,
    timeout: Duration,
}

impl Process {
    pub(super) fn read(chain: &Chain, profile: &Fields) -> Result<Self> {
        let words = shlex::split(&profile.required(KEY)?);
        let Some([program, arguments @ ..]) = words.as_deref() else {
            return Err(profile.error(KEY, "has an open quote, or names no program"));
        };
        // An error names the program, and `NAME=value` may hold a secret.
        if program
            .split(['/', '\\'])
            .next()
            .is_some_and(|start| start.contains('='))
        {
            return Err(profile.error(KEY, "is run without a shell: set variables with `env`"));
        }
        let mut command = Command::new(file::expand(program, &chain.environment));
        command
            .args(arguments)
            .env_clear()
            .envs(chain.environment.variables())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        Ok(Self {
            command: Box::new(command),
            timeout: chain.process_timeout,
        })
    }

    pub(super) fn run(mut self) -> Result<Key> {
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
        read_key(&Fields::parse(format!("the output of `{KEY}`"), &output?)?)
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
    CredentialsError::new(format!("`{KEY}` {cause}"))
}

fn read_key(output: &Fields) -> Result<Key> {
    let key = Key::new(match output.required("mode")?.to_lowercase().as_str() {
        "ak" => output.access_key()?,
        "ststoken" => output.sts_key()?,
        _ => return Err(output.error("mode", "must be AK or StsToken")),
    });
    Ok(match output.time("expiration")? {
        Some(end) => key.with_expiry(end),
        None => key,
    })
}
