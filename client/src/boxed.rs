//! Short names for two trait objects.

/// A future that can be named in a trait object, and moved between threads.
pub type BoxFuture<'a, T> = std::pin::Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Any error that can be moved between threads.
pub type BoxError = Box<dyn std::error::Error + Send + Sync>;
