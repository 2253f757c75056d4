//! What an entry holds.

use std::collections::HashMap;

use crate::proficiency::audit::Declared;
use crate::tools::round::answer::Answer;

pub struct Entry {
    pub lab: String,
    pub method: Option<String>,
    pub answers: Vec<Answer>,
    /// As measured, in °C, by the measurand's name.
    pub temperatures: HashMap<String, f64>,
    pub components: Vec<Component>,
}

pub struct Component {
    /// Empty if it serves all.
    pub measurand: String,
    pub declared: Declared,
}
