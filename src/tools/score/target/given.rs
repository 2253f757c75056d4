//! The numbers that the organiser gives for each measurand, in the settings or in a table.

use super::method::Method;
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Range, Read, Reader, Scope, USUAL_K, gather};
use crate::study::settings::Field;
use crate::table::write::all_digits;
use crate::tools::round::fields::SIGMA_VALUE;
use crate::tools::round::measurands::Rank;
use crate::tools::score::fields::*;
use crate::tools::score::table::{Returns, Round};

/// Measurands that are offered as the one that a lone assigned value is for.
const MOST_OFFERED: usize = 8;

pub struct Given {
    pub reference: Option<f64>,
    pub u: Option<f64>,
    pub k: f64,
    /// In the value's unit or in per cent, as the method says.
    pub sigma: Option<f64>,
}

struct GivenReader<'a> {
    reader: &'a Reader<'a>,
    method: Method,
    k: Read<Option<f64>>,
}

/// In the round's order. A round that has no measurand yet shows the settings of an unnamed one.
pub fn given_for_each(reader: &Reader, method: Method, round: &Round) -> Read<Vec<Given>> {
    let k = reader.number(&K_ASSIGNED, Scope::Study, Range::COVERAGE_FACTORS);
    let numbers = GivenReader { reader, method, k };

    if round.is_empty() {
        numbers.given(Scope::Study, &Returns::default())?;
    }
    if round.len() > 1 {
        if let Some(field) = sigma_field(method.sigma) {
            reader.declare_number(field, Range::Positive);
        }
        ask_whose_value(reader, round);
    }

    gather(
        round
            .iter()
            .map(|(name, returns)| numbers.given(Scope::named(name), returns)),
    )
}

impl GivenReader<'_> {
    fn given(&self, scope: Scope, returns: &Returns) -> Read<Given> {
        // A number that names no measurand serves each, except those beside a leading one.
        let inherits = returns.rank != Rank::Further;
        let study = self.reader.study;
        let is_typed = study.setting(&ASSIGNED_VALUE.key_for(scope)).is_some()
            || (inherits && study.setting(ASSIGNED_VALUE.key).is_some());

        // A typed value replaces the table's, and its uncertainty with it.
        let in_table = returns.reference.filter(|_| !is_typed);
        let table_value = in_table.map(|reference| reference.value);
        let table_uncertainty = in_table.and_then(|reference| reference.uncertainty);
        let table_u = table_uncertainty.map(|stated| stated.u);

        // Beside a consensus, the fields show only while they hold a value.
        if !self.method.has_reference() && !is_typed {
            let sigma = self.sigma(scope)?;
            let k = self.k?.unwrap_or(USUAL_K);
            return Ok(Given {
                reference: table_value,
                u: table_u,
                k,
                sigma,
            });
        }

        let value = self.typed_or(&ASSIGNED_VALUE, scope, Range::Any, inherits, table_value);
        let u = self.typed_or(&U_ASSIGNED, scope, Range::NotNegative, inherits, table_u);
        let sigma = self.sigma(scope)?;

        let table_k = table_uncertainty.map(|stated| stated.k);
        let k = self.k?.or(table_k).unwrap_or(USUAL_K);
        Ok(Given {
            reference: value?,
            u: u?,
            k,
            sigma,
        })
    }

    fn sigma(&self, scope: Scope) -> Read<Option<f64>> {
        match sigma_field(self.method.sigma) {
            Some(field) => self.reader.number(field, scope, Range::Positive),
            None => Ok(None),
        }
    }

    /// The table's number shows in the empty field.
    fn typed_or(
        &self,
        field: &Field,
        scope: Scope,
        range: Range,
        inherits: bool,
        in_table: Option<f64>,
    ) -> Read<Option<f64>> {
        let fallback = in_table.map(all_digits);
        if inherits {
            self.reader
                .number_or(field, scope, range, fallback.as_deref())
        } else {
            self.reader
                .own_number_or(field, scope, range, fallback.as_deref())
        }
    }
}

fn sigma_field(sigma: Sigma) -> Option<&'static Field> {
    match sigma {
        Sigma::Fixed => Some(&SIGMA_VALUE),
        Sigma::Percent => Some(&SIGMA_PERCENT),
        Sigma::Of(_) => None,
    }
}

/// Of an assigned value that names none of several measurands, unless one of them leads.
fn ask_whose_value(reader: &Reader, round: &Round) {
    let Some(value) = reader.study.setting(ASSIGNED_VALUE.key) else {
        return;
    };
    if round
        .values()
        .filter(|returns| returns.rank == Rank::Leading)
        .count()
        == 1
    {
        return;
    }

    let u = reader.study.setting(U_ASSIGNED.key).unwrap_or_default();
    let mut answers = Vec::new();
    for name in round.keys().take(MOST_OFFERED) {
        let scope = Scope::named(name);
        let settings = [
            (ASSIGNED_VALUE.key, ""),
            (U_ASSIGNED.key, ""),
            (&ASSIGNED_VALUE.key_for(scope), value),
            (&U_ASSIGNED.key_for(scope), u),
        ];
        answers.push(Action::setting(format!("It is for {name}"), &settings));
    }

    let message = format!(
        "One assigned value, {value}, cannot serve {} measurands. Give each its own, or add a \
         “Reference” row for each.",
        round.len()
    );
    reader.ask(Place::Study, message, answers);
}
