//! Reads Alibaba Cloud RAM policies, and says offline what they allow.
