//! Rule keywords to [`Rule`]s, in a fixed order.

use std::cmp::Ordering;

use acs_runtime::internal::Pattern;

use super::Lowering;
use super::keywords::Keywords;
use super::role::Role;
use super::shapes::Shape;
use super::values::hint_if_unlisted;
use crate::model::{Bound, JsonType, Literal, Rule, Type};
use crate::read::{Json, Node};
use crate::report::{Report, Span};

const BOUNDS: [Bound; 4] = [
    Bound::Minimum,
    Bound::ExclusiveMinimum,
    Bound::Maximum,
    Bound::ExclusiveMaximum,
];

impl Lowering<'_> {
    /// The rules of a schema for values of type `ty`, but for those that its `shape` has made part
    /// of that type.
    pub(super) fn rules(
        &mut self,
        keywords: &Keywords<'_>,
        ty: &Type,
        shape: Shape,
        role: Role,
    ) -> Vec<Rule> {
        let inner_role = if role == Role::Test {
            Role::Test
        } else {
            Role::Rule
        };
        let json_type = self.model.json_type(ty);
        let report = &mut self.report;
        let message = keywords
            .get("x-message")
            .and_then(|json| json.expect_str(report));
        let explained = |rule| match message {
            Some(words) => Rule::Explained(words.to_owned(), Box::new(rule)),
            None => rule,
        };

        let mut rules = counts(
            keywords,
            [
                ("minLength", Rule::MinLength),
                ("maxLength", Rule::MaxLength),
            ],
            report,
        );
        rules.extend(
            keywords
                .get("pattern")
                .and_then(|json| pattern(json, report))
                .map(explained),
        );
        let implied = if let Type::Text(flavor) = ty {
            flavor.rule()
        } else {
            None
        };
        rules.extend(
            formats(keywords, json_type, report)
                .into_iter()
                .filter(|rule| Some(rule) != implied.as_ref()),
        );
        rules.extend(bounds(keywords, report));
        rules.extend(counts(
            keywords,
            [("minItems", Rule::MinItems), ("maxItems", Rule::MaxItems)],
            report,
        ));

        if let Some(json) = keywords.get("enum").filter(|_| shape != Shape::Enum) {
            if matches!(&json.node, Node::Array(values) if values.is_empty()) {
                report.error(
                    json.span,
                    "no value can be in an empty `enum`",
                    "list the values, or remove it",
                );
            }
            let values = json
                .expect_array(report)
                .iter()
                .filter_map(|value| self.literal(value, ty));
            rules.push(Rule::OneOf(values.collect()));
        }
        rules.extend(
            keywords
                .get("const")
                .and_then(|json| self.literal(json, ty))
                .map(|value| Rule::OneOf(vec![value])),
        );
        if let Some(json) = keywords.get("items").filter(|_| shape != Shape::List) {
            let item = self.model.as_list(ty).cloned().unwrap_or(Type::Json);
            rules.push(Rule::Items(self.combined(json, &item, inner_role)));
        }
        if shape != Shape::Struct {
            rules.extend(self.member_rules(keywords, ty, inner_role));
        }
        rules.extend(self.relations(keywords, ty));
        if let Some(json) = keywords.get("not") {
            rules.push(explained(Rule::Not(self.combined(json, ty, Role::Test))));
        }
        if let Some(condition) = keywords.get("if")
            && let Some(then) = keywords.get("then")
        {
            rules.push(explained(Rule::If(
                self.combined(condition, ty, Role::Test),
                self.combined(then, ty, inner_role),
            )));
        }
        for part in keywords
            .get("allOf")
            .map_or(&[][..], |json| json.expect_array(&mut self.report))
        {
            rules.extend(self.combined(part, ty, inner_role));
        }
        rules
    }

    /// The rules of a schema that declares nothing.
    fn combined(&mut self, schema: &Json, ty: &Type, role: Role) -> Vec<Rule> {
        let keywords = Keywords::new(schema, role, self.model.json_type(ty), &mut self.report);
        self.rules(&keywords, ty, Shape::Any, role)
    }

    /// `required` and `properties`, where they add rules and not fields.
    fn member_rules(&mut self, keywords: &Keywords<'_>, ty: &Type, role: Role) -> Vec<Rule> {
        let mut rules = Vec::new();
        for (name, span) in keywords
            .get("required")
            .map(|json| json.expect_strings(&mut self.report))
            .unwrap_or_default()
        {
            self.member_type(ty, name, span);
            rules.push(Rule::Required(name.to_owned()));
        }
        for member in keywords.sorted("properties", &mut self.report) {
            let member_type = self.member_type(ty, &member.key, member.key_span);
            rules.push(Rule::Member(
                member.key.clone(),
                self.combined(&member.value, &member_type, role),
            ));
        }
        rules
    }

    pub(super) fn member_type(&mut self, owner: &Type, name: &str, span: Span) -> Type {
        if let Some(record) = self.model.as_record(owner) {
            if let Some(field) = record.field(name) {
                return field.ty.clone();
            }
            let hint = self.report.suggest(name, record.wire_names());
            self.report.error(
                span,
                format!("`{name}` is no property of this object"),
                hint,
            );
        } else if let Type::Map(value) = self.model.unwrapped(owner) {
            return (**value).clone();
        }
        Type::Json
    }

    /// A value of `enum` or `const`, which a value of type `ty` must be able to equal.
    pub(super) fn literal(&mut self, json: &Json, ty: &Type) -> Option<Literal> {
        let literal = match (&json.node, self.model.json_type(ty)) {
            (Node::Bool(value), JsonType::Any | JsonType::Boolean) => Literal::Bool(*value),
            (Node::String(text), JsonType::Any | JsonType::String) => Literal::Str(text.clone()),
            (Node::Number(_), JsonType::Any | JsonType::Number) => number(json, &mut self.report)?,
            (_, JsonType::Integer) if json.as_i64().is_some() => Literal::Int(json.as_i64()?),
            (_, expected) => {
                let expected = match expected {
                    JsonType::Any => "a string, number or boolean".into(),
                    _ => format!("a value of type `{expected}`"),
                };
                self.report.error(
                    json.span,
                    format!("expected {expected}, found {}", json.kind()),
                    "no valid value could equal this one",
                );
                return None;
            }
        };
        if let Literal::Str(text) = &literal
            && let Some(hint) = hint_if_unlisted(&self.model, ty, text, &mut self.report)
        {
            self.report.error(
                json.span,
                format!("`{text}` is no value of this enum"),
                hint,
            );
        }
        Some(literal)
    }
}

/// A keyword that takes a count, and its rule.
type Counted = (&'static str, fn(u64) -> Rule);

fn counts(keywords: &Keywords<'_>, pair: [Counted; 2], report: &mut Report) -> Vec<Rule> {
    let stated = pair.map(|(keyword, _)| {
        keywords
            .get(keyword)
            .and_then(|json| Some((json.expect_count(report)?, json.span)))
    });
    if let [Some((min, min_span)), Some((max, max_span))] = stated
        && min > max
    {
        contradiction((pair[0].0, min_span), (pair[1].0, max_span), report);
    }
    stated
        .iter()
        .zip(pair)
        .filter_map(|(stated, (_, rule))| stated.map(|(count, _)| rule(count)))
        .collect()
}

fn bounds(keywords: &Keywords<'_>, report: &mut Report) -> Vec<Rule> {
    let read = |bound: Bound| {
        let keyword = bound.keyword();
        keywords
            .get(keyword)
            .and_then(|json| Some((bound, number(json, report)?, (keyword, json.span))))
    };
    let stated: Vec<(Bound, _, _)> = BOUNDS.into_iter().filter_map(read).collect();
    for (lower, min, min_at) in stated.iter().filter(|(bound, ..)| bound.is_lower()) {
        for (upper, max, max_at) in stated.iter().filter(|(bound, ..)| !bound.is_lower()) {
            let is_empty = if lower.is_exclusive() || upper.is_exclusive() {
                Ordering::is_ge
            } else {
                Ordering::is_gt
            };
            if min.compare(max).is_some_and(is_empty) {
                contradiction(*min_at, *max_at, report);
            }
        }
    }
    stated
        .into_iter()
        .map(|(bound, limit, _)| Rule::Bound(bound, limit))
        .collect()
}

fn contradiction(
    (lower, lower_span): (&str, Span),
    (upper, upper_span): (&str, Span),
    report: &mut Report,
) {
    report.clash(
        lower_span,
        upper_span,
        format!("no value can meet both `{lower}` and `{upper}`"),
        "correct one of them",
    );
}

fn number(json: &Json, report: &mut Report) -> Option<Literal> {
    let Node::Number(number) = &json.node else {
        report.error(
            json.span,
            format!("expected a number, found {}", json.kind()),
            "write the limit itself, like `100`",
        );
        return None;
    };
    let float = number.as_f64().filter(|float| float.abs() < 2_f64.powi(63));
    let literal = json
        .as_i64()
        .map(Literal::Int)
        .or(float.map(Literal::Float));
    if literal.is_none() {
        report.error(
            json.span,
            "this number is outside the range of `i64`",
            "remove a limit that no 64-bit integer can reach",
        );
    }
    literal
}

fn pattern(json: &Json, report: &mut Report) -> Option<Rule> {
    let source = json.expect_str(report)?;
    if let Err(reason) = Pattern::verify(source) {
        let hint = "rewrite it in plain ECMA-262; `allOf` and `not` can stand in for look-around";
        report.error(
            json.span,
            format!("this `pattern` cannot run: {reason}"),
            hint,
        );
        return None;
    }
    Some(Rule::Pattern(source.to_owned()))
}

fn formats(keywords: &Keywords<'_>, json_type: JsonType, report: &mut Report) -> Vec<Rule> {
    let formats: &[_] = match json_type {
        // Every integer is an `i64`.
        JsonType::Integer => &[("int32", Some(Rule::Int32)), ("int64", None)],
        _ => &[
            ("date-time", Some(Rule::DateTime)),
            ("uri", Some(Rule::Uri)),
            ("binary", None),
        ],
    };
    let mut choice = |keyword, choices: &[(&str, Option<Rule>)]| {
        keywords
            .get(keyword)?
            .expect_choice(keyword, choices, report)?
    };
    let rules = [
        choice("format", formats),
        choice("contentEncoding", &[("base64", Some(Rule::Base64))]),
        choice(
            "contentMediaType",
            &[("application/json", Some(Rule::Json))],
        ),
    ];
    if let Some(encoding) = keywords.get("contentEncoding")
        && let Some(media) = keywords.get("contentMediaType")
    {
        report.clash(
            media.span,
            encoding.span,
            "the content of Base64 text cannot be checked".into(),
            "remove `contentMediaType`",
        );
    }
    rules.into_iter().flatten().collect()
}
