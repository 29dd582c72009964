//! `x-region`: the parameter that names the region which a request goes to.

use super::Lowering;
use super::keywords::Keywords;
use crate::model::{Field, JsonType, Location, TypeId};

impl Lowering<'_> {
    /// Once the field has its location.
    pub(super) fn region(&mut self, keywords: &Keywords<'_>, field: &mut Field) {
        let Some(span) = self.switched_on(keywords, "x-region") else {
            return;
        };
        field.is_region = self.model.json_type(&field.ty) == JsonType::String
            && !self.model.is_secret(&field.ty)
            && field.location != Location::Body;
        if !field.is_region {
            let hint = "it belongs on a string that is neither secret nor the whole body";
            self.report.error(span, "this cannot name a region", hint);
        }
    }

    pub(super) fn check_one_region(&mut self, request: TypeId) {
        let spans = self.fields_at.get(&request).into_iter().flatten();
        let fields = self.model.record(request).fields.iter().zip(spans);
        let mut marked = fields.filter(|(field, _)| field.is_region);
        let Some((first, first_span)) = marked.next() else {
            return;
        };
        for (field, span) in marked {
            let message = format!("both `{}` and `{}` are the region", first.wire, field.wire);
            let hint = "keep `x-region` on the one that names where the request goes";
            self.report.clash(*span, *first_span, message, hint);
        }
    }
}
