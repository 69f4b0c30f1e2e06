//! The values of a document, and TOML's rules on where a table may be defined and extended.

use std::borrow::Cow;
use std::collections::BTreeMap;

/// Strings borrow from the input unless they have escapes. Numbers are converted. Dates and times
/// are checked and kept as text, for whichever calendar library the program uses.
pub enum Value<'s> {
    String(Cow<'s, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    OffsetDatetime(&'s str),
    LocalDatetime(&'s str),
    LocalDate(&'s str),
    LocalTime(&'s str),
    Array(Vec<Value<'s>>),
    Table(Table<'s>),
    /// An array of `[[tables]]`. Unlike any other array, it can grow.
    Tables(Vec<Table<'s>>),
}

pub struct Table<'s> {
    pub entries: BTreeMap<Cow<'s, str>, Value<'s>>,
    origin: Origin,
}

/// What made a table, which decides what may add to it later.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The `a` of `[a.b]`, which is yet to be defined.
    Implied,
    /// The `b` of `[a.b]`.
    Header,
    /// The `a` of `a.b = 1`.
    Dotted,
    /// A table in braces, to which nothing can be added.
    Inline,
}

impl<'s> Table<'s> {
    pub fn new(origin: Origin) -> Self {
        Table { entries: BTreeMap::new(), origin }
    }

    /// The table under `key`, which is made if there is none. `origin` says how the document names
    /// it here. Gives `None` if an earlier definition forbids that.
    pub fn open(&mut self, key: Cow<'s, str>, origin: Origin) -> Option<&mut Self> {
        use Origin::*;
        match self.entries.entry(key).or_insert_with(|| Value::Table(Table::new(Implied))) {
            Value::Table(table) => {
                match (table.origin, origin) {
                    (Implied, _) => table.origin = origin,
                    (Header | Dotted, Implied) | (Dotted, Dotted) => {}
                    _ => return None,
                }
                Some(table)
            }
            Value::Tables(tables) if origin == Implied => tables.last_mut(),
            _ => None,
        }
    }

    /// Adds a table to the array of tables under `key`. Gives `None` if something else is there.
    pub fn append(&mut self, key: Cow<'s, str>) -> Option<&mut Self> {
        let value = self.entries.entry(key).or_insert_with(|| Value::Tables(Vec::new()));
        let Value::Tables(tables) = value else { return None };
        tables.push(Table::new(Origin::Header));
        tables.last_mut()
    }
}
