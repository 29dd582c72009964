//! A loopback stand-in for Alibaba Cloud CloudSSO, with state, for tests.
