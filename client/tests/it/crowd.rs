//! Many calls from many threads, to a service that often fails.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use acs_client::{Call, Error, Params};
use cloudsso_types::SERVICE;
use cloudsso_types::operations::CreateUserRequest;

use crate::both::{AnyClient, directory, for_both, refusal, success};
use crate::server::{Received, Reply, Server};

const THREADS: usize = 16;
const CALLS: usize = 10_000;

/// Counts how often each name was created.
struct Service {
    luck: fastrand::Rng,
    created: HashMap<String, usize>,
}

impl Service {
    /// One request in ten is throttled, or cut before or after it is applied.
    fn answer(&mut self, request: &Received) -> Reply {
        let reply = match self.luck.u8(..30) {
            0 => return refusal(400, "Throttling.User"),
            1 => return Reply::CUT,
            2 => Reply::CUT,
            _ => success(),
        };
        let times = self.created.entry(request.param("UserName").unwrap());
        let times = times.or_default();
        // Each name has a token of its own, so this request has been seen before.
        let is_known_token = *times > 0 && request.param("ClientToken").is_some();
        *times += usize::from(!is_known_token);
        reply
    }
}

/// Every fourth write has a `ClientToken`.
fn create(client: &AnyClient, number: usize) -> Result<(), Error> {
    let name = format!("user{number}");
    if number.is_multiple_of(4) {
        let pairs = ["UserName", "ClientToken"].map(|key| (key.to_owned(), name.clone()));
        let call = Call::new(&SERVICE, "CreateUser", Params::new_unchecked(pairs, []));
        client.call_json(&call).map(drop)
    } else {
        let request = CreateUserRequest::new(directory(), name.parse().unwrap());
        client.call(&request).map(drop)
    }
}

#[test]
fn no_write_is_applied_twice_or_in_secret() {
    for_both(|mut setup| {
        // The sleeps of all threads add up on the one test clock.
        setup.retry = setup.retry.total_time(Duration::MAX);
        let service = Arc::new(Mutex::new(Service {
            luck: fastrand::Rng::with_seed(2021),
            created: HashMap::new(),
        }));
        let shared = Arc::clone(&service);
        let server = Server::plain(move |request| shared.lock().unwrap().answer(request));
        let client = setup.client(&server.url());

        let spawn = |first| {
            let client = client.clone();
            let numbers = (first..CALLS).step_by(THREADS);
            thread::spawn(move || Vec::from_iter(numbers.map(|n| (n, create(&client, n)))))
        };
        let threads = Vec::from_iter((0..THREADS).map(spawn));
        let outcomes = Vec::from_iter(threads.into_iter().flat_map(|one| one.join().unwrap()));
        assert_eq!(outcomes.len(), CALLS);

        let created = &service.lock().unwrap().created;
        let mut applied_yet_failed = 0;
        for (number, outcome) in &outcomes {
            match (created.get(&format!("user{number}")), outcome) {
                (Some(1), Ok(())) | (None, Err(_)) => {}
                (Some(1), Err(error)) if error.may_have_applied() => applied_yet_failed += 1,
                (times, outcome) => panic!("{number} was applied {times:?} times: {outcome:?}"),
            }
        }
        // About one in thirty of the 7,500 writes without a token, and as many that were not applied.
        assert!(
            (150..400).contains(&applied_yet_failed),
            "{applied_yet_failed}"
        );
        let failed = outcomes.iter().filter(|(_, outcome)| outcome.is_err());
        assert!(failed.count() < 700);
        assert!(server.connections() < CALLS / 5);
    });
}
