#![allow(dead_code)]
mod comparison;
mod ph;
mod proficiency;
mod stats;
mod table;
#[cfg(test)]
mod testing;
mod uncertainty;
