//! Molalities from balance readings. Masses are in g, densities in kg/m³.

const WATER_MOLAR_MASS: f64 = 18.015_28;
const WEIGHTS_DENSITY: f64 = 8000.0;

/// A balance reading corrected for the buoyancy of air.
pub fn true_mass(reading: f64, sample_density: f64, air_density: f64) -> f64 {
    reading * (1.0 - air_density / WEIGHTS_DENSITY) / (1.0 - air_density / sample_density)
}

/// A buffer as it was made up, in true masses.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub salt: f64,
    pub water: f64,
    pub molar_mass: f64,
    /// Molecules of water of crystallisation that count as solvent. CCQM-K19.1 counted none.
    pub waters: f64,
}

impl Recipe {
    pub fn molality(&self) -> f64 {
        1000.0 * self.salt / self.molar_mass / self.solvent()
    }

    pub fn water_fraction(&self) -> f64 {
        self.solvent() / (self.water + self.salt)
    }

    fn solvent(&self) -> f64 {
        self.water + self.salt / self.molar_mass * self.waters * WATER_MOLAR_MASS
    }
}

/// m(Cl) = n(salt) / (mass of buffer × its mass fraction of water), in mol/kg.
pub fn chloride_molality(salt: f64, molar_mass: f64, buffer: f64, water_fraction: f64) -> f64 {
    1000.0 * salt / molar_mass / (buffer * water_fraction)
}
