//! The client that blocks its thread.

use std::sync::Arc;
use std::{fmt, iter, panic, slice, thread};

use acs_runtime::http::Call;
use acs_runtime::{Operation, Paged, WaitState, Waitable};

use crate::clock::Clock;
use crate::config::Config;
use crate::credentials::{AnyTransport, Fetcher};
use crate::plan::{
    AfterAttempt, Attempts, Fetched, Item, POLLS_AT_ONCE, Pager, Polls, ReadReply, by_waiter,
    call_of, into_items, read_with_head, until,
};
use crate::transport::Transport;
use crate::{Builder, Error, RetryPolicy, WaitPolicy};

/// Sends the requests of any generated product, and blocks until each has ended.
///
/// It is cheap to clone. Clones share their connections and keys, from any thread.
///
/// ```no_run
/// use acs_client::blocking::Client;
/// use cloudsso_types::operations::ListUsersRequest;
///
/// let client = Client::builder().region("cn-shanghai").build()?;
/// for user in client.items(ListUsersRequest::new("d-00fc2p61abcd".parse()?)) {
///     println!("{:?}", user?.user_name);
/// }
/// # Ok::<(), acs_client::BoxError>(())
/// ```
#[derive(Clone)]
pub struct Client {
    config: Config,
    keys: Fetcher,
    transport: Arc<dyn Transport>,
}

impl Client {
    /// Starts from the defaults: the standard credentials, and ureq if its feature is on.
    pub fn builder() -> Builder<dyn Transport> {
        Builder::new()
    }

    /// A clone that retries in another way.
    #[must_use]
    pub fn with_retry_policy(&self, retry: RetryPolicy) -> Self {
        let mut client = self.clone();
        client.config.retry = retry;
        client
    }

    /// A clone that waits in another way.
    #[must_use]
    pub fn with_wait_policy(&self, wait: WaitPolicy) -> Self {
        let mut client = self.clone();
        client.config.wait = wait;
        client
    }

    /// Validates `request` and sends it, again and again where that is safe.
    pub fn call<O: Operation>(&self, request: &O) -> Result<O::Response, Error> {
        self.send(&call_of(&self.config, request)?, Call::read::<O>)
    }

    /// Like [`call`](Self::call), with the status and the headers of the last reply. A failure is
    /// still an error.
    ///
    /// If the response can hold a secret, `Debug` shows no header's value.
    pub fn call_http<O: Operation>(
        &self,
        request: &O,
    ) -> Result<http::Response<O::Response>, Error> {
        self.send(&call_of(&self.config, request)?, read_with_head::<O>)
    }

    /// Calls an operation that the spec lacks, with the same retries and errors.
    pub fn call_json(&self, call: &Call) -> Result<serde_json::Value, Error> {
        self.send(call, Call::read_json)
    }

    /// Each page of a listing, fetched when it is needed. An error is the last thing it gives.
    pub fn pages<O: Paged>(
        &self,
        request: O,
    ) -> impl Iterator<Item = Result<O::Response, Error>> + use<O> {
        let client = self.clone();
        let mut pager = Pager::new(request);
        iter::from_fn(move || {
            let call = pager.next_call(&client.config)?;
            let page = call.and_then(|call| client.send(&call, Fetched::read));
            Some(pager.advance(page))
        })
    }

    /// Each item on the [`pages`](Self::pages) of a listing.
    ///
    /// It does not build for an operation whose spec names no items.
    pub fn items<O: Paged>(
        &self,
        request: O,
    ) -> impl Iterator<Item = Result<Item<O>, Error>> + use<O> {
        self.pages(request).flat_map(into_items::<O>)
    }

    /// Polls until the work succeeds, and gives the response that says so. It is an error if the
    /// work fails, a poll fails or time runs out.
    pub fn wait<O: Waitable>(&self, request: &O) -> Result<O::Response, Error> {
        self.wait_all(slice::from_ref(request)).remove(0)
    }

    /// Waits for all of `requests` together, and gives the outcome of each, in their order.
    pub fn wait_all<O: Waitable>(&self, requests: &[O]) -> Vec<Result<O::Response, Error>> {
        self.poll_all(requests, by_waiter::<O>)
    }

    /// Polls any read until `is_done` says so, and gives that response. It is an error if a poll
    /// fails after its retries, or the [wait policy](WaitPolicy)'s time runs out.
    ///
    /// A write is refused before anything is sent.
    ///
    /// ```no_run
    /// use cloudsso_types::operations::ListDirectoriesRequest;
    ///
    /// # fn run(client: acs_client::blocking::Client) -> Result<(), acs_client::Error> {
    /// let request = ListDirectoriesRequest::new();
    /// client.wait_until(&request, |response| response.directories.is_empty())?;
    /// # Ok(())
    /// # }
    /// ```
    pub fn wait_until<O: Operation>(
        &self,
        request: &O,
        is_done: impl FnMut(&O::Response) -> bool,
    ) -> Result<O::Response, Error> {
        let state_of = until::<O>(is_done)?;
        self.poll_all(slice::from_ref(request), state_of).remove(0)
    }

    fn poll_all<O: Operation>(
        &self,
        requests: &[O],
        mut state_of: impl FnMut(&O::Response) -> WaitState,
    ) -> Vec<Result<O::Response, Error>> {
        let mut polls = Polls::<O>::new(requests.len(), self.config.wait, &self.config.clock);
        loop {
            for batch in polls.start_round().chunks(POLLS_AT_ONCE) {
                let Some(retry) = polls.limit(self.config.retry) else {
                    break;
                };
                let client = self.with_retry_policy(retry);
                let polled = side_by_side(batch, |index| client.call(&requests[index]));
                for (&index, polled) in iter::zip(batch, polled) {
                    polls.record(index, polled, &mut state_of);
                }
            }
            match polls.next_delay() {
                Some(delay) => self.config.clock.sleep(delay),
                None => return polls.into_outcomes(),
            }
        }
    }

    fn send<T>(&self, call: &Call, read: ReadReply<T>) -> Result<T, Error> {
        let mut attempts = Attempts::new(&self.config, call)?;
        loop {
            let get_key = || pollster::block_on(self.keys.key(attempts.time_limit()));
            let key = (!call.is_anonymous()).then(get_key);
            let sent = self.transport.send(attempts.begin(key)?);
            match attempts.end(sent, read)? {
                AfterAttempt::Done(response) => return Ok(response),
                AfterAttempt::RetryAfter(delay) => self.config.clock.sleep(delay),
            }
        }
    }
}

/// Runs `job` for each index. The first runs on this thread, as does any that gets no thread.
fn side_by_side<T: Send>(indexes: &[usize], job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let job = &job;
    thread::scope(|scope| {
        let spawn = |&index| {
            thread::Builder::new()
                .spawn_scoped(scope, move || job(index))
                .ok()
        };
        let others = indexes.iter().skip(1).map(spawn);
        let threads: Vec<_> = iter::once(None).chain(others).collect();
        let results = iter::zip(threads, indexes).map(|(thread, &index)| match thread {
            Some(thread) => thread
                .join()
                .unwrap_or_else(|panic| panic::resume_unwind(panic)),
            None => job(index),
        });
        results.collect()
    })
}

impl Builder<dyn Transport> {
    /// Sends with another HTTP library, or with an agent of your own.
    pub fn transport(mut self, transport: impl Transport) -> Self {
        self.transport = Some(Arc::new(transport));
        self
    }

    /// Checks the settings. It sends nothing, and looks for a key only when a call needs one.
    pub fn build(self) -> Result<Client, Error> {
        let transport = match &self.transport {
            Some(transport) => Arc::clone(transport),
            #[cfg(feature = "ureq")]
            None => Arc::new(crate::transport::UreqTransport::new(
                self.settings_or_default(),
            )),
            #[cfg(not(feature = "ureq"))]
            None => return Err(Error::no_transport("ureq")),
        };
        let config = self.config()?;
        let keys = config.fetcher(
            AnyTransport::Blocking(Arc::clone(&transport)),
            self.environment,
        );
        Ok(Client {
            config,
            keys,
            transport,
        })
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Client").field(&self.config).finish()
    }
}
