//! `Serialize` for every generated type, through its view.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::view::View;

impl Serialize for View<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Absent | Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(value),
            Self::Integer(value) => serializer.serialize_i64(value),
            Self::Huge(value) => serializer.serialize_u64(value),
            Self::Float(value) => serializer.serialize_f64(value),
            Self::Text(text) | Self::Secret(text) => serializer.serialize_str(text),
            Self::List(_) => serializer.collect_seq(self.items().collect::<Vec<_>>()),
            Self::Map(_) | Self::Record(..) => {
                let mut members = Vec::new();
                self.for_each_member(&mut |name, value| members.push((name, value)));
                let mut map = serializer.serialize_map(Some(members.len()))?;
                for (name, value) in members {
                    map.serialize_entry(name, &value)?;
                }
                map.end()
            }
        }
    }
}
