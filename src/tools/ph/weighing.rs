//! A cell's chloride molality from the masses of salt and buffer in its row.

use super::fields::*;
use crate::layout::role::Role;
use crate::ph::weighing::{Recipe, chloride_molality, true_mass};
use crate::study::findings::Place;
use crate::study::reading::{Range, Read, Reader, Row, Scope};

pub fn molality(row: &Row, solution: &str) -> Read<f64> {
    let reader = row.rows.reader;
    let salt = reader.choice(&SALT, Scope::Study);
    let air_density =
        reader.number_or_default(&AIR_DENSITY, Scope::Study, Range::Between(0.0, 2.0));
    let buffer_density =
        reader.number_or_default(&BUFFER_DENSITY, Scope::Study, Range::Between(900.0, 1500.0));
    let water_fraction = water_fraction(reader, solution);

    let salt_reading = row.required(Role::SaltMass, Range::Positive);
    let buffer_reading = row.required(Role::BufferMass, Range::Positive);

    let salt_mass = true_mass(salt_reading?, salt.density, air_density);
    let buffer_mass = true_mass(buffer_reading?, buffer_density, air_density);
    let molality = chloride_molality(salt_mass, salt.molar_mass, buffer_mass, water_fraction?);

    if let Some(reason) = MOLALITIES.objection(molality) {
        let reason = format!("the molality from these masses {reason}");
        return Err(row.object(Role::SaltMass, &reason));
    }
    Ok(molality)
}

/// As given, else by the buffer's recipe.
fn water_fraction(reader: &Reader, solution: &str) -> Read<f64> {
    let scope = Scope::Of(solution);
    if let Some(given) = reader.number(&WATER_FRACTION, scope, Range::Between(0.5, 1.0))? {
        return Ok(given);
    }

    let salt = reader.number(&RECIPE_SALT, scope, Range::Positive);
    let water = reader.number(&RECIPE_WATER, scope, Range::Positive);
    let molar_mass = reader.number(&RECIPE_MOLAR_MASS, scope, Range::Positive);
    let waters = reader.number_or_default(&RECIPE_WATERS, scope, Range::Between(0.0, 30.0));
    let counts_crystal_water = reader.choice(&COUNTS_CRYSTAL_WATER, Scope::Study);

    let (Some(salt), Some(water), Some(molar_mass)) = (salt?, water?, molar_mass?) else {
        let place = Place::Setting {
            key: WATER_FRACTION.key_for(scope),
        };
        let message = format!(
            "Chloride from weighings needs the mass fraction of water in {solution}, or its \
             recipe."
        );
        return Err(reader.ask(place, message, Vec::new()));
    };

    let waters = if counts_crystal_water { waters } else { 0.0 };
    let recipe = Recipe {
        salt,
        water,
        molar_mass,
        waters,
    };

    let mut remark = format!(
        "By its recipe {solution} is {:.6} mol/kg, with a mass fraction of water of {:.6}.",
        recipe.molality(),
        recipe.water_fraction()
    );
    if !counts_crystal_water {
        remark.push_str(" Its water of crystallisation was left out, as in CCQM-K19.1.");
    }
    reader.remark(remark);

    Ok(recipe.water_fraction())
}
