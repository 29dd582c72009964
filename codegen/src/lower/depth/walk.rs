//! A depth-first walk around types that hold each other, which is how rustc looks at them.

use std::collections::BTreeSet;

use crate::lower::components::Components;
use crate::model::{Holder, Kind, Model, Type, TypeId};

/// How many levels each thing adds. A named type itself adds one.
pub(super) struct Levels {
    pub option: usize,
    pub boxed: usize,
    pub list: usize,
    pub map: usize,
}

/// The way from a type to one of its parts.
pub(super) struct Link {
    /// The named type at its end, if there is one.
    pub target: Option<TypeId>,
    pub levels: usize,
    has_map: bool,
}

impl Levels {
    fn links(&self, model: &Model, id: TypeId) -> Vec<Link> {
        let link = |ty: &Type, around: usize| Link {
            target: ty.named_leaf(),
            levels: 1 + around + self.of_collections(ty),
            has_map: has_map(ty),
        };
        match &model[id].kind {
            Kind::Struct(record) => {
                let links = record.fields.iter().map(|field| {
                    let is_option = record.holder(field) == Holder::Option;
                    let option = if is_option { self.option } else { 0 };
                    let boxed = if field.boxed { self.boxed } else { 0 };
                    link(&field.ty, option + boxed)
                });
                links.collect()
            }
            Kind::Wrapper(inner) => vec![link(inner, 0)],
            Kind::Enum(_) | Kind::Text { .. } => Vec::new(),
        }
    }

    fn of_collections(&self, ty: &Type) -> usize {
        match ty {
            Type::List(item) => self.list + self.of_collections(item),
            Type::Map(value) => self.map + self.of_collections(value),
            _ => 0,
        }
    }
}

fn has_map(ty: &Type) -> bool {
    match ty {
        Type::List(item) => has_map(item),
        Type::Map(_) => true,
        _ => false,
    }
}

/// The types of a model, with the links between them measured in one kind of [`Levels`].
pub(super) struct Walker<'a> {
    circles: &'a Components,
    links: Vec<Vec<Link>>,
    /// A walk ends once it is this deep, which also bounds its recursion.
    ceiling: usize,
}

impl<'a> Walker<'a> {
    pub(super) fn new(
        model: &Model,
        circles: &'a Components,
        levels: &Levels,
        ceiling: usize,
    ) -> Self {
        let links = model.type_ids().map(|id| levels.links(model, id)).collect();
        Self {
            circles,
            links,
            ceiling,
        }
    }

    /// The same, for walks that end at each map.
    pub(super) fn without_maps(mut self) -> Self {
        for links in &mut self.links {
            links.retain(|link| !link.has_map);
        }
        self
    }

    /// Whether a type has a map that leads back to it.
    pub(super) fn circles_through_a_map(&self, id: TypeId) -> bool {
        let mut links = self.links[id.0].iter();
        links.any(|link| link.has_map && self.within(id, link).is_some())
    }

    /// The links of a type that do not lead back to it.
    pub(super) fn exits(&self, id: TypeId) -> impl Iterator<Item = &Link> {
        self.links[id.0]
            .iter()
            .filter(move |link| self.within(id, link).is_none())
    }

    /// Whether a walk from `entry` reaches the ceiling without leaving the circle that it is in.
    pub(super) fn overflows(&self, entry: TypeId) -> bool {
        self.deepest(entry, &|_| 0) >= self.ceiling
    }

    /// How deep a walk from `entry` gets. `below` says how far it goes on outside the circle.
    pub(super) fn deepest(&self, entry: TypeId, below: &dyn Fn(TypeId) -> usize) -> usize {
        let mut walk = Walk {
            walker: self,
            entry,
            below,
            reached: BTreeSet::new(),
            deepest: 0,
        };
        walk.visit(entry, 0);
        walk.deepest
    }

    fn within(&self, id: TypeId, link: &Link) -> Option<TypeId> {
        link.target
            .filter(|&target| self.circles.together(id, target))
    }
}

struct Walk<'a> {
    walker: &'a Walker<'a>,
    entry: TypeId,
    below: &'a dyn Fn(TypeId) -> usize,
    /// The types that a link has led to. The first link back to the entry still counts.
    reached: BTreeSet<TypeId>,
    deepest: usize,
}

impl Walk<'_> {
    fn visit(&mut self, id: TypeId, depth: usize) {
        self.deepest = self.deepest.max(depth + (self.below)(id));
        for link in &self.walker.links[id.0] {
            if self.deepest >= self.walker.ceiling {
                return;
            }
            let Some(next) = self.walker.within(id, link) else {
                continue;
            };
            if self.reached.insert(next) {
                self.deepest = self.deepest.max(depth + link.levels);
                if next != self.entry {
                    self.visit(next, depth + link.levels);
                }
            }
        }
    }
}
