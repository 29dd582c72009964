//! The parameter that a spec marks as the region which its request goes to.

use std::borrow::Cow;

use super::{Operation, set_scalar};
use crate::decode::Slot;
use crate::view::View;
#[cfg(feature = "http")]
use crate::{Rule, Violation, Violations, view::Path};

/// The region that `request` names, if it has such a parameter and that is set.
pub fn region_of<O: Operation>(request: &O) -> Option<&str> {
    match request.view().member(O::REGION_PARAMETER?) {
        View::Text(region) => Some(region),
        _ => None,
    }
}

/// Whether `request` could name a region, and does not.
pub fn leaves_region_out<O: Operation>(request: &O) -> bool {
    O::REGION_PARAMETER.is_some() && region_of(request).is_none()
}

/// `request`, with `region` in place of one that it leaves out.
pub fn with_default_region<'a, O: Operation>(request: &'a O, region: &str) -> Cow<'a, O> {
    let mut request = Cow::Borrowed(request);
    // The constant spares each request without the mark the code that writes to it.
    if let Some(name) = const { O::REGION_PARAMETER }
        && leaves_region_out(&*request)
        && let Slot::Record(_, record) = request.to_mut().slot()
    {
        record.with_field(name, &mut |slot| {
            set_scalar(slot, region);
        });
    }
    request
}

/// What `validate` cannot ask for, since a client may yet fill the region in.
#[cfg(feature = "http")]
pub(crate) fn check_region<O: Operation>(request: &O) -> Result<(), Violations> {
    let Some(name) = O::REGION_PARAMETER else {
        return Ok(());
    };
    let (rule, message) = match region_of(request) {
        None if O::NEEDS_REGION => (Rule::Required, "is required"),
        // To take it for the client's own could act in a region that nobody meant.
        Some("") => (Rule::MinLength, "must not be empty"),
        _ => return Ok(()),
    };
    Err(Violation::new(&Path::Key(&Path::Root, name), rule, message).into())
}
