//! The acid's molality from a titration, which replaces the table's.

use super::fields::*;
use crate::study::reading::{Range, Read, Reader, Scope};

/// In kg/mol.
const HCL_MOLAR_MASS: f64 = 0.036_461;

#[derive(Clone, Copy)]
pub struct Titrated {
    pub molality: f64,
    /// None where the setting for u(m) gives it.
    pub u: Option<f64>,
}

/// None if there was no titration.
pub fn titrated(reader: &Reader) -> Read<Option<Titrated>> {
    let molality = reader.number(&HCL_MOLALITY, Scope::Study, MOLALITIES);
    let Some(concentration) = reader.number(&HCL_CONCENTRATION, Scope::Study, MOLALITIES)? else {
        return Ok(molality?.map(|molality| Titrated { molality, u: None }));
    };

    let u = reader.number(&U_HCL_CONCENTRATION, Scope::Study, Range::NotNegative);
    let density = reader.number(&HCL_DENSITY, Scope::Study, Range::Between(900.0, 1200.0));
    if molality?.is_some() {
        let cause = "give the molality or the concentration, not both.";
        return Err(reader.object(&HCL_CONCENTRATION, Scope::Study, cause));
    }
    let Some(density) = density? else {
        let cause = "a concentration needs the density to become a molality.";
        return Err(reader.object(&HCL_DENSITY, Scope::Study, cause));
    };

    Ok(Some(from_concentration(
        concentration,
        u?,
        density / 1000.0,
    )))
}

/// m = c / (ρ − c M), and so u(m) = u(c) ρ / (ρ − c M)², with c in mol/L and ρ in kg/L.
fn from_concentration(concentration: f64, u: Option<f64>, density: f64) -> Titrated {
    let water = density - concentration * HCL_MOLAR_MASS;
    let u = u.filter(|&u| u > 0.0);

    Titrated {
        molality: concentration / water,
        u: u.map(|u| u * density / (water * water)),
    }
}
