//! Sends a study, or a part of one, between threads as one text. Its cells would otherwise cross one
//! by one, and the page would need more code for it than it has for files.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::Value;

pub fn serialize<S: Serializer>(value: &impl Serialize, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&serde_json::to_string(value).map_err(ser::Error::custom)?)
}

pub fn deserialize<'de, D: Deserializer<'de>, T: DeserializeOwned>(
    deserializer: D,
) -> Result<T, D::Error> {
    parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
}

/// The page goes by way of a [`Value`], as it does for a file. A worker reads a study at every
/// keystroke, and so takes the quicker way.
pub fn parse<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    if cfg!(feature = "page") {
        serde_json::from_value(serde_json::from_str::<Value>(text)?)
    } else {
        serde_json::from_str(text)
    }
}
