//! A document as the JSON of the toml-test suite, in which each scalar is tagged with its type.

use serde_json::{Value as Json, json};

use crate::parser::tree::{Table, Value};

pub fn table(table: &Table) -> Json {
    table.entries.iter().map(|(key, item)| (key.as_ref(), value(item))).collect()
}

fn value(item: &Value) -> Json {
    let rfc_3339 = |text: &str| text.to_uppercase().replace(' ', "T");
    let (tag, text) = match item {
        Value::Table(inner) => return table(inner),
        Value::Tables(tables) => return tables.iter().map(table).collect(),
        Value::Array(items) => return items.iter().map(value).collect(),
        Value::String(text) => ("string", text.to_string()),
        Value::Integer(number) => ("integer", number.to_string()),
        Value::Float(number) => ("float", format!("{number:?}").to_lowercase()),
        Value::Boolean(truth) => ("bool", truth.to_string()),
        Value::OffsetDatetime(text) => ("datetime", rfc_3339(text)),
        Value::LocalDatetime(text) => ("datetime-local", rfc_3339(text)),
        Value::LocalDate(text) => ("date-local", rfc_3339(text)),
        Value::LocalTime(text) => ("time-local", rfc_3339(text)),
    };
    json!({ "type": tag, "value": text })
}
