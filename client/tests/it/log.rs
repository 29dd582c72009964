//! The events of all tests, as lines of text.

use std::io;
use std::sync::{Mutex, Once};

static TEXT: Mutex<String> = Mutex::new(String::new());

pub struct Log;

impl Log {
    /// One serves the whole process, since tracing caches across threads whether anyone listens.
    pub fn of_process() -> Self {
        static START: Once = Once::new();
        let subscriber = tracing_subscriber::fmt().with_max_level(tracing::Level::TRACE);
        START.call_once(|| subscriber.with_writer(|| Self).init());
        Self
    }

    pub fn lines_with(&self, word: &str) -> Vec<String> {
        let text = TEXT.lock().unwrap();
        let lines = text.lines().filter(|line| line.contains(word));
        lines.map(str::to_owned).collect()
    }
}

impl io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        *TEXT.lock().unwrap() += &String::from_utf8_lossy(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
