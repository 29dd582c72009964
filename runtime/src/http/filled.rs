//! Fills in the parameters that a client chooses for its user: a client token and a page size.

use crate::operation::{body_member, with_body_member};
use crate::view::View;
use crate::{Operation, Params, Violations};

/// A valid request on its way to being sent.
pub(super) struct Filled<'a, O> {
    request: &'a O,
    /// The request once something is filled into its body.
    changed: Option<O>,
    params: Params,
}

impl<'a, O: Operation> Filled<'a, O> {
    pub(super) fn new(request: &'a O) -> Result<Self, Violations> {
        Ok(Self {
            request,
            changed: None,
            params: request.params()?,
        })
    }

    /// Whether the parameter or the body's member `name`, in any letter case, is set and not empty.
    pub(super) fn has(&self, name: &str) -> bool {
        let in_body = body_member(self.current().view(), name).map(|member| member.value);
        let text = in_body.and_then(View::scalar_text);
        self.params.has(name) || text.is_some_and(|text| !text.is_empty())
    }

    /// Gives `name` a value, if the request takes it and [`has`](Self::has) none.
    pub(super) fn fill(&mut self, name: &str, value: &str) {
        if self.has(name) {
            return;
        }
        self.params.fill(self.request.view(), name, value);
        // The constant spares each RPC request the code that writes to it.
        if const { O::PATH.is_some() }
            && !self.params.has(name)
            && let Some(changed) = with_body_member(self.current(), name, value)
        {
            self.params.take_body_of(changed.params_unchecked());
            self.changed = Some(changed);
        }
    }

    pub(super) fn into_params(self) -> Params {
        self.params
    }

    fn current(&self) -> &O {
        self.changed.as_ref().unwrap_or(self.request)
    }
}
