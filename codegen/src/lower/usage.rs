//! Which way each struct travels: as `x-usage` pins it, or else as the operations use it.

use std::collections::{BTreeMap, BTreeSet};

use super::Lowering;
use super::deferred::{Copied, Pin};
use crate::model::{Kind, Model, Type, TypeId, Usage};
use crate::read::Json;
use crate::report::Span;

const USAGES: [Usage; 3] = [Usage::Request, Usage::Response, Usage::Both];

/// The place where a request, a response or a pinned type comes to hold `target`.
#[derive(Clone, Copy)]
struct Use {
    origin: TypeId,
    target: TypeId,
    span: Span,
}

impl Lowering<'_> {
    /// Reads the `x-usage` of the type `id`.
    pub(super) fn pin(&mut self, json: &Json, id: TypeId) {
        let choices = USAGES.map(|usage| (usage.name(), usage));
        let Some(usage) = json.expect_choice("usage", &choices, &mut self.report) else {
            return;
        };
        if !leads_to_a_struct(&self.model, id) {
            let hint = "it belongs on an object with `properties`, or on a list or map of them";
            return self
                .report
                .error(json.span, "`x-usage` has no effect here", hint);
        }
        self.model[id].pin = Some(usage);
        self.pins.push(Pin {
            on: id,
            usage,
            span: json.span,
        });
    }

    pub(super) fn mark_usage(&mut self) {
        let pins = self.pins_in_force();
        let operations = &self.model.operations;
        let requests = operations
            .iter()
            .map(|operation| operation.request)
            .collect();
        let responses = operations
            .iter()
            .map(|operation| operation.response)
            .collect();
        let sent = self.travelling(Usage::Request, requests, &pins);
        let mut received = self.travelling(Usage::Response, responses, &pins);
        // What a REST reply converts to must be able to hold it, even if only requests name it.
        let converted = self.mark_conversions(&pins);
        received.extend(converted.intersection(&sent));
        for id in self.model.type_ids() {
            if let Kind::Struct(record) = &mut self.model[id].kind {
                record.usage = match (sent.contains(&id), received.contains(&id)) {
                    (true, false) => Usage::Request,
                    (false, true) => Usage::Response,
                    // Nothing says what an unused struct needs, so it can do both.
                    _ => Usage::Both,
                };
            }
        }
    }

    /// Lets each REST reply that is a `$ref` convert to that type, and returns those types.
    fn mark_conversions(&mut self, pins: &BTreeMap<TypeId, Pin>) -> BTreeSet<TypeId> {
        let takes_replies = |id: &TypeId| {
            pins.get(id)
                .is_none_or(|pin| pin.usage.covers(Usage::Response))
        };
        let mut targets = BTreeSet::new();
        for operation in &mut self.model.operations {
            if operation.path.is_some() {
                let source = self.copies.get(&operation.response).map(|copy| copy.source);
                operation.converts_to = source.filter(takes_replies);
                targets.extend(operation.converts_to);
            }
        }
        targets
    }

    /// The pin that holds for each type. A type inside two pinned ones has to serve them both.
    fn pins_in_force(&self) -> BTreeMap<TypeId, Pin> {
        let mut in_force = BTreeMap::<TypeId, Pin>::new();
        let mut pending = Vec::from_iter(self.pins.iter().map(|&pin| (pin.on, pin)));
        while let Some((id, mut pin)) = pending.pop() {
            match in_force.get(&id) {
                Some(known) if known.usage.covers(pin.usage) => continue,
                Some(_) => pin.usage = Usage::Both,
                None => {}
            }
            in_force.insert(id, pin);
            let inside = self.model[id].parts().filter_map(Type::named_leaf);
            let unpinned = inside.filter(|&inner| self.model[inner].pin.is_none());
            pending.extend(unpinned.map(|inner| (inner, pin)));
        }
        in_force
    }

    /// The types that travel in `direction`, inside `roots` or by a pin. Reports each use that a
    /// pin forbids.
    fn travelling(
        &mut self,
        direction: Usage,
        mut roots: Vec<TypeId>,
        pins: &BTreeMap<TypeId, Pin>,
    ) -> BTreeSet<TypeId> {
        let pinned = self.pins.iter().filter(|pin| pin.usage.covers(direction));
        roots.extend(pinned.map(|pin| pin.on));
        let forbidding = |model: &Model, id: TypeId| {
            let has_shape = model[id].pin.is_some() || model[id].record().is_some();
            pins.get(&id)
                .filter(|pin| has_shape && !pin.usage.covers(direction))
        };

        let mut found = BTreeSet::from_iter(roots.iter().copied());
        for origin in roots {
            if let Some(&Copied { source, span }) = self.copies.get(&origin)
                && let Some(pin) = forbidding(&self.model, source).filter(|pin| pin.on == source)
            {
                self.against_pin(
                    Use {
                        origin,
                        target: source,
                        span,
                    },
                    direction,
                    pin,
                );
                continue;
            }
            let span = self.declared_at[origin.0];
            let mut pending = self.uses_inside(Use {
                origin,
                target: origin,
                span,
            });
            while let Some(used) = pending.pop() {
                if let Some(pin) = forbidding(&self.model, used.target) {
                    self.against_pin(used, direction, pin);
                } else if found.insert(used.target) {
                    pending.extend(self.uses_inside(used));
                }
            }
        }
        found
    }

    /// The uses that come with `outer`. A named list or map is used where its user says so.
    fn uses_inside(&self, outer: Use) -> Vec<Use> {
        let fields_at = self.fields_at.get(&outer.target);
        let parts = self.model[outer.target].parts().enumerate();
        let uses = parts.filter_map(|(index, part)| {
            Some(Use {
                origin: outer.origin,
                target: part.named_leaf()?,
                span: fields_at.map_or(outer.span, |spans| spans[index]),
            })
        });
        uses.collect()
    }

    fn against_pin(&mut self, used: Use, direction: Usage, pin: &Pin) {
        let origin = &self.model[used.origin].name;
        let target = &self.model[used.target].name;
        let mut message = format!(
            "`{origin}` uses `{target}` in a {}, but it is pinned to `{}`",
            direction.name(),
            pin.usage.name(),
        );
        let mut hint = "use another type here, or change its `x-usage` to `both`".to_owned();
        if pin.on != used.target {
            let holder = &self.model[pin.on].name;
            message += &format!(" as a part of `{holder}`");
            hint = match self.model[used.target].spec_name {
                Some(_) => format!("give `{target}` its own `\"x-usage\": \"both\"`"),
                None => format!("change the `x-usage` of `{holder}` to `both`"),
            };
        }
        self.report.clash(used.span, pin.span, message, &hint);
    }
}

/// Whether a type is a struct, or only lists, maps and `$ref`s around one.
fn leads_to_a_struct(model: &Model, id: TypeId) -> bool {
    let wrapped = |id: &TypeId| match &model[*id].kind {
        Kind::Wrapper(inner) => inner.named_leaf(),
        _ => None,
    };
    // A list may hold itself.
    let mut seen = BTreeSet::new();
    std::iter::successors(Some(id), wrapped)
        .take_while(|&id| seen.insert(id))
        .any(|id| model[id].record().is_some())
}
