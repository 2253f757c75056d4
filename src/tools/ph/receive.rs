//! Takes a titration's result as the acid of a run.

use super::fields::{HCL_CONCENTRATION, HCL_MOLALITY, U_HCL, U_HCL_CONCENTRATION};
use crate::engine::chain::{short, unit_key};
use crate::study::Study;
use crate::study::source::Offer;

pub fn as_acid(study: &mut Study, offer: &Offer, _: Option<&str>) -> Result<String, String> {
    let (value_field, u_field, scale) = match unit_key(&offer.unit).as_str() {
        "molkg" => (HCL_MOLALITY, U_HCL, 1.0),
        "mmolkg" => (HCL_MOLALITY, U_HCL, 1e-3),
        "moll" => (HCL_CONCENTRATION, U_HCL_CONCENTRATION, 1.0),
        "mmoll" => (HCL_CONCENTRATION, U_HCL_CONCENTRATION, 1e-3),
        _ => {
            return Err(format!(
                "The acid needs mol/kg or mol/L, and the result is in “{}”. Set the budget's unit.",
                offer.unit
            ));
        }
    };

    study.unset(HCL_MOLALITY.key);
    study.unset(HCL_CONCENTRATION.key);
    study.set(value_field.key, short(offer.value * scale));
    study.set(u_field.key, short(offer.u * scale));
    Ok("the acid's molality".into())
}
