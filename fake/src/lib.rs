//! A loopback stand-in for any Alibaba Cloud product made by acs-codegen, for tests.
