//! When a key is fetched, and by whom.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Barrier, mpsc};
use std::task::{Context, Waker};
use std::thread;

use acs_client::BoxError;
use acs_client::clock::Clock;
use acs_client::credentials::Source;

use super::*;

const SECOND: Duration = Duration::from_secs(1);

/// A source that waits until the test hands it an outcome.
struct Gate {
    outcomes: Mutex<mpsc::Receiver<Result<Key, BoxError>>>,
    fetches: Arc<AtomicUsize>,
}

impl Source for Gate {
    fn fetch(&self) -> Result<Key, BoxError> {
        let outcomes = self.outcomes.lock().unwrap();
        self.fetches.fetch_add(1, SeqCst);
        outcomes.recv_timeout(20 * SECOND)?
    }
}

struct Rig {
    provider: Provider,
    clock: TestClock,
    transport: ReqwestTransport,
    outcomes: mpsc::Sender<Result<Key, BoxError>>,
    fetches: Arc<AtomicUsize>,
}

impl Rig {
    fn new() -> Self {
        let (sender, receiver) = mpsc::channel();
        let fetches = Arc::default();
        let gate = Gate {
            outcomes: Mutex::new(receiver),
            fetches: Arc::clone(&fetches),
        };
        Self {
            provider: Provider::from_source(gate),
            clock: TestClock::at(start()),
            transport: ReqwestTransport::default(),
            outcomes: sender,
            fetches,
        }
    }

    fn issue(&self, id: &str, lifetime: Duration) {
        let key = Key::new(temporary(id)).with_expiry(self.clock.now() + lifetime);
        self.outcomes.send(Ok(key)).unwrap();
    }

    fn fail(&self) {
        self.outcomes
            .send(Err("the vault is sealed".into()))
            .unwrap();
    }

    fn get(&self) -> Result<Key, CredentialsError> {
        self.provider.get(&Recorder::default(), &self.clock)
    }

    /// A call that has been polled once and is waiting.
    fn waiting_call(&self) -> BoxFuture<'_, Result<Key, CredentialsError>> {
        let mut call = Box::pin(self.provider.get_async(&self.transport, &self.clock));
        let poll = call.as_mut().poll(&mut Context::from_waker(Waker::noop()));
        assert!(poll.is_pending());
        call
    }

    #[track_caller]
    fn expect(&self, id: &str, fetches: usize) {
        assert_is(&self.get().unwrap(), &temporary(id));
        assert_eq!(self.fetches.load(SeqCst), fetches);
    }
}

#[test]
fn a_key_is_refreshed_three_minutes_before_its_end() {
    let rig = Rig::new();
    rig.issue("first", HOUR);
    rig.expect("first", 1);
    rig.clock.advance(HOUR - 181 * SECOND);
    rig.expect("first", 1);
    rig.clock.advance(SECOND);
    rig.issue("second", HOUR);
    rig.expect("second", 2);
}

#[test]
fn a_short_lived_key_is_kept_for_half_its_life() {
    let rig = Rig::new();
    rig.issue("first", 60 * SECOND);
    rig.expect("first", 1);
    rig.clock.advance(29 * SECOND);
    rig.expect("first", 1);
    rig.clock.advance(SECOND);
    rig.issue("second", HOUR);
    rig.expect("second", 2);
}

#[test]
fn a_failed_refresh_keeps_a_key_while_it_is_good() {
    let rig = Rig::new();
    rig.issue("first", HOUR);
    rig.expect("first", 1);
    rig.clock.advance(HOUR - 100 * SECOND);
    rig.fail();
    rig.expect("first", 2);
    rig.expect("first", 2);
    rig.clock.advance(10 * SECOND);
    rig.issue("stale", Duration::ZERO);
    rig.expect("first", 3);
    rig.clock.advance(90 * SECOND);
    rig.fail();
    assert_says(&rig.get().unwrap_err(), &["the vault is sealed"]);
    rig.issue("second", HOUR);
    rig.expect("second", 5);
}

#[test]
fn many_threads_cause_one_fetch_and_one_more_by_rejecting_it() {
    let rig = Rig::new();
    rig.issue("first", HOUR);
    rig.issue("second", HOUR);
    let barrier = Barrier::new(16);
    thread::scope(|scope| {
        for _ in 0..16 {
            scope.spawn(|| {
                barrier.wait();
                let first = rig.get();
                barrier.wait();
                assert!(rig.provider.clone().reject(&first.unwrap()));
                rig.expect("second", 2);
            });
        }
    });
}

#[test]
fn callers_who_wait_share_a_failure() {
    let rig = Rig::new();
    let calls: Vec<_> = (0..16).map(|_| rig.waiting_call()).collect();
    rig.fail();
    thread::scope(|scope| {
        for call in calls {
            scope.spawn(|| assert_says(&block_on(call).unwrap_err(), &["the vault is sealed"]));
        }
    });
    assert_eq!(rig.fetches.load(SeqCst), 1);
}

#[test]
fn others_go_on_with_the_old_key_during_a_refresh() {
    let rig = Rig::new();
    rig.issue("first", HOUR);
    rig.expect("first", 1);
    rig.clock.advance(HOUR - SECOND);
    let refresh = rig.waiting_call();
    assert_is(&rig.get().unwrap(), &temporary("first"));
    rig.issue("second", HOUR);
    assert_is(&block_on(refresh).unwrap(), &temporary("second"));
    rig.expect("second", 2);
}

#[test]
fn the_next_in_line_takes_over_from_a_dropped_future() {
    let rig = Rig::new();
    let dropped = rig.waiting_call();
    let next = rig.waiting_call();
    drop(dropped);
    rig.issue("key", HOUR);
    rig.issue("key", HOUR);
    assert_is(&block_on(next).unwrap(), &temporary("key"));
}

#[test]
fn a_source_that_panics_leaves_the_provider_usable() {
    struct Shaky(AtomicUsize);
    impl Source for Shaky {
        fn fetch(&self) -> Result<Key, BoxError> {
            assert!(self.0.fetch_add(1, SeqCst) >= 2, "shaky");
            Ok(Key::new(temporary("third")))
        }
    }
    let mut rig = Rig::new();
    rig.provider = Provider::from_source(Shaky(AtomicUsize::new(0)));
    thread::scope(|scope| {
        let not_blocking = || block_on(rig.provider.get_async(&rig.transport, &rig.clock));
        assert!(scope.spawn(not_blocking).join().is_err());
        assert!(scope.spawn(|| rig.get()).join().is_err());
    });
    assert_is(&rig.get().unwrap(), &temporary("third"));
}

#[test]
fn a_fixed_key_has_no_other() {
    let machine = Machine::new()
        .set("ACCESS_KEY_ID", "id")
        .set("ACCESS_KEY_SECRET", "hush");
    for provider in [Provider::from(temporary("id")), machine.chain().into()] {
        assert!(!provider.reject(&machine.get(&provider).unwrap()));
        assert!(!format!("{provider:?}").contains(HUSH));
    }
}
