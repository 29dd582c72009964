//! Reads SAML metadata, and checks the sign-in settings of Alibaba Cloud CloudSSO.
