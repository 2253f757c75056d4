//! Sends a study to a worker as one text. Its cells would otherwise cross one by one, at every
//! keystroke.

use serde::{Deserialize, Deserializer, Serializer, de};

use crate::study::Study;

pub fn serialize<S: Serializer>(study: &Study, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&serde_json::to_string(study).unwrap_or_default())
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Study, D::Error> {
    serde_json::from_str(&String::deserialize(deserializer)?).map_err(de::Error::custom)
}
