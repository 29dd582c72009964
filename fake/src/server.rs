//! The socket, and the thread that serves it.

use std::io;
use std::net::{Ipv4Addr, SocketAddr};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::oneshot;
use tokio::time::{sleep, timeout};

use crate::ServiceError;
use crate::gateway::{Gateway, Outcome};

const MAX_BODY_BYTES: usize = 16 * 1024 * 1024;
const BODY_TIMEOUT: Duration = Duration::from_secs(30);
/// How long a caller may go on sending after its last reply.
const LINGER: Duration = Duration::from_secs(5);
const PAUSE_AFTER_FAILED_ACCEPT: Duration = Duration::from_millis(10);

/// Serves until it is dropped.
pub(crate) struct Server {
    pub address: SocketAddr,
    running: Option<(oneshot::Sender<()>, JoinHandle<()>)>,
}

impl Server {
    pub(crate) fn start(port: u16, gateway: Arc<Gateway>) -> io::Result<Self> {
        let listener =
            std::net::TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
                io::Error::new(
                    error.kind(),
                    format!("cannot listen on port {port}: {error}"),
                )
            })?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;

        // The runtime lives on its own thread alone: an async test may not drop one.
        let (stop, stopped) = oneshot::channel();
        let (report, started) = std::sync::mpsc::channel();
        let serve = move || match start_runtime(listener, gateway) {
            Ok(runtime) => {
                let _ = report.send(Ok(()));
                let _ = runtime.block_on(stopped);
                // A handler that never returns must not hang the test.
                runtime.shutdown_background();
            }
            Err(error) => drop(report.send(Err(error))),
        };
        let thread = thread::Builder::new()
            .name("acs-fake".into())
            .spawn(serve)?;
        started.recv().map_err(io::Error::other)??;
        Ok(Self {
            address,
            running: Some((stop, thread)),
        })
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.running.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}

fn start_runtime(
    listener: std::net::TcpListener,
    gateway: Arc<Gateway>,
) -> io::Result<tokio::runtime::Runtime> {
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .thread_name("acs-fake handler")
        .build()?;
    let listener = runtime.block_on(async { TcpListener::from_std(listener) })?;
    runtime.spawn(accept_all(listener, gateway));
    Ok(runtime)
}

async fn accept_all(listener: TcpListener, gateway: Arc<Gateway>) {
    loop {
        match listener.accept().await {
            Ok((stream, _)) => drop(tokio::spawn(serve_connection(stream, Arc::clone(&gateway)))),
            // This passes, as when the process is out of file descriptors.
            Err(_) => sleep(PAUSE_AFTER_FAILED_ACCEPT).await,
        }
    }
}

async fn serve_connection(mut stream: TcpStream, gateway: Arc<Gateway>) {
    let _ = stream.set_nodelay(true);
    let service = service_fn(|request| serve_request(request, Arc::clone(&gateway)));
    // hyper itself answers what is not HTTP. An error here ends only this connection.
    let _ = http1::Builder::new()
        .half_close(true)
        .serve_connection(TokioIo::new(&mut stream), service)
        .await;
    // Closing with unread input resets the connection, and the caller would lose the reply.
    let _ = stream.shutdown().await;
    let _ = timeout(LINGER, tokio::io::copy(&mut stream, &mut tokio::io::sink())).await;
}

/// An error closes the connection without a reply.
async fn serve_request(
    request: http::Request<Incoming>,
    gateway: Arc<Gateway>,
) -> io::Result<http::Response<Full<Bytes>>> {
    let (head, body) = request.into_parts();
    let request = (read_body(body).await).map(|body| http::Request::from_parts(head, body));
    match tokio::task::spawn_blocking(move || gateway.serve(request)).await? {
        Outcome::Reply { reply, after } => {
            if !after.is_zero() {
                sleep(after).await;
            }
            Ok(reply.map(Full::from))
        }
        Outcome::Cut => Err(io::ErrorKind::ConnectionAborted.into()),
    }
}

async fn read_body(body: Incoming) -> Result<Vec<u8>, ServiceError> {
    let too_large = || {
        let message = format!("The body is longer than {MAX_BODY_BYTES} bytes.");
        ServiceError::new(413, "RequestEntityTooLarge", message)
    };
    if body.size_hint().lower() > MAX_BODY_BYTES as u64 {
        return Err(too_large());
    }
    match timeout(BODY_TIMEOUT, Limited::new(body, MAX_BODY_BYTES).collect()).await {
        Ok(Ok(body)) => Ok(body.to_bytes().into()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(too_large()),
        Ok(Err(_)) | Err(_) => Err(ServiceError::malformed("The body is broken or cut short.")),
    }
}
