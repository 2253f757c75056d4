//! Finds the column that names each result's method, electrode or instrument. It is the last step,
//! and takes only a column that nothing else wanted, so it changes no score.

use crate::layout::evidence::Evidence;
use crate::layout::group::Groups;
use crate::layout::measurand::are_alike;
use crate::layout::role::Role;
use crate::layout::sheet::Sheet;
use crate::layout::vocabulary::{SERIALS, has_word};
use crate::table::header::words;

/// The first list that a header fits gives the column.
const WORDS: [&str; 3] = [
    "*method *methode methods metodo* *verfahren technique* tecnica* procedure procedimento \
     procedimiento",
    "electrod* eletrod* *elektrod* *elektrode",
    "instrument* equipment* equipamento* equipo appareil* aparelho* *gerat *geraet meter phmeter",
];

/// So many entries that all differ are serial numbers or free text, and group nothing.
const MANY: usize = 8;

pub fn settle(sheet: &mut Sheet) {
    let groups = Groups::of(sheet).all;
    let mut served = Vec::new();

    for column in candidates(sheet) {
        let header = &sheet.columns[column].header;
        let named = groups.iter().find(|group| is_for(header, &group.name));
        let measurand = named.map_or("", |group| &group.name);

        if !served.contains(&measurand) {
            served.push(measurand);
            sheet.columns[column].role = Role::Method;
            sheet.columns[column].measurand = measurand.into();
        }
    }
}

/// The unused columns that could be it, the likeliest first.
pub fn candidates(sheet: &Sheet) -> Vec<usize> {
    let mut unused = Vec::from_iter(0..sheet.columns.len());
    unused.retain(|&column| sheet.columns[column].role == Role::Ignored);

    let mut found = Vec::new();
    for list in WORDS {
        for &column in &unused {
            let words = words(&sheet.columns[column].header);
            if has_word(&words, list) && !found.contains(&column) && groups(sheet, column, &words) {
                found.push(column);
            }
        }
    }
    found
}

/// "Electrode slope" has numbers that are no codes.
fn groups(sheet: &Sheet, column: usize, header: &[String]) -> bool {
    let evidence = Evidence::of(sheet.cells(column));
    let is_unshared = evidence.filled >= MANY && evidence.distinct == evidence.filled;
    let may_have_codes = header.len() == 1 || has_word(header, SERIALS);

    !is_unshared && (!evidence.is_numeric || may_have_codes) && !evidence.is_date
}

/// "Sample A method", on one line or on two.
fn is_for(header: &str, measurand: &str) -> bool {
    let Some((start, _)) = header.rsplit_once(char::is_whitespace) else {
        return false;
    };
    !measurand.is_empty() && are_alike(start, measurand)
}
