//! All names and numbers are synthetic.

use super::merge;
use crate::study::Study;
use crate::study::settings::Scope;
use crate::tools::score::TOOL;
use crate::tools::score::description::SCORED;
use crate::tools::score::held::{self, Reason};
use crate::tools::score::merged::{Doubtful, Merged};
use crate::tools::tests::support::*;

fn round(table: &str, settings: &[(&str, &str)]) -> Study {
    let mut round = Study::new(&TOOL);
    round.title = "Spring".into();
    put_table(&mut round, &SCORED, table);

    round.set("sigma-value", "1");
    // Beside named measurands, one assigned value for all is refused.
    if table.starts_with("lab,pH") {
        round.set("assigned-value", "7");
    }
    for name in ["A", "B", "Buffer", "Sample A", "Sample B", "25 °C"] {
        round.set(&Scope::named(name).key("assigned-value"), "7");
    }
    for (key, value) in settings {
        round.set(key, value);
    }
    round
}

/// Made from the round's own entry link.
fn entry(round: &Study, settings: &[(&str, &str)]) -> Study {
    let mut entry = findings(round).invitations.remove(0).study;
    for (key, value) in [("lab", "Faro")].iter().chain(settings) {
        entry.set(key, value);
    }
    entry
}

fn take(round: &Study, entry: &Study) -> Merged {
    merge(round.clone(), vec![entry.clone()], Doubtful::HoldBack)
}

/// For each measurand, its name and its laboratories.
fn outline(round: &Study) -> String {
    let mut lines = Vec::new();
    for group in results(round)["groups"].as_array().unwrap() {
        let labs = group["labs"].as_array().unwrap().iter();
        let labs: Vec<&str> = labs.map(|lab| lab["lab"].as_str().unwrap()).collect();
        let name = group["measurand"].as_str().unwrap_or_default();
        lines.push(format!("{name}: {}", labs.join(" ")));
    }
    lines.join("; ")
}

#[test]
fn an_entry_is_matched_by_identity_whatever_the_title() {
    let mut this_year = round("lab,pH\nBraga,7", &[("codes", "yes")]);
    this_year.title = "Led by Braga".into();
    let own = entry(&this_year, &[("readings", "8")]);
    assert_eq!(own.title, "Led by [name]");
    assert_eq!(
        take(&this_year, &own).messages,
        ["Added the results of “Faro”."]
    );

    let mut next_year = round("lab,pH\nBraga,7", &[]);
    next_year.title.clone_from(&own.title);
    let refused = Study::read(&take(&next_year, &own).round.to_json()).unwrap();
    assert_eq!(outline(&refused), ": Braga");
    assert!(held::list(&refused)[0].reason == Reason::OtherRound);

    let accepted = merge(refused, vec![own], Doubtful::AcceptRound).round;
    assert_eq!(outline(&accepted), ": Braga Faro");
    assert!(held::list(&accepted).is_empty());
}

#[test]
fn an_entry_from_before_identities_is_matched_by_its_title_also_with_blanks() {
    let mut round = round("lab,pH\nBraga,7", &[]);
    round.title = "Led by Braga, 2026".into();

    let titles = [
        ("Led by Braga, 2026", ": Braga Faro"),
        ("Led by [name], 2026", ": Braga Faro"),
        ("Led by [name], 2025", ": Braga"),
    ];
    for (title, expected) in titles {
        let mut old = entry(&round, &[("readings", "8"), ("round", "")]);
        old.title = title.into();
        assert_eq!(outline(&take(&round, &old).round), expected, "{title}");
    }
}

#[test]
fn entries_join_the_measurands_that_are_there() {
    let cases = [
        ("lab,pH\nBraga,7", "Buffer", "Buffer: Braga Faro"),
        (
            "lab,sample,pH\nBraga,Sample A,7",
            "a",
            "Sample A: Braga Faro",
        ),
        ("lab,t,pH\nBraga,25,7", "", "25 °C: Braga Faro"),
        (
            "lab,Sample A,Sample B\nBraga,4,7",
            "B",
            "Sample A: Braga; Sample B: Braga Faro",
        ),
    ];

    for (table, declared, expected) in cases {
        let round = round(table, &[("measurands", declared)]);
        let key = Scope::named(declared).key("readings");
        let entry = entry(&round, &[("measurands", declared), (&key, "8")]);
        assert_eq!(outline(&take(&round, &entry).round), expected, "{table}");
    }
}

#[test]
fn a_laboratory_is_known_by_its_listed_name_or_code_and_a_stranger_is_pointed_out() {
    let settings = [("participants", "Évora;P1\nBraga;P2\nViseu")];
    let round = round("lab,pH\nViseu,7", &settings);
    let entries =
        ["evora", "p2", "Faro"].map(|lab| entry(&round, &[("lab", lab), ("readings", "8")]));

    let merged = merge(round, entries.into(), Doubtful::HoldBack);
    assert_eq!(outline(&merged.round), ": Viseu Évora Braga Faro");
    assert_eq!(
        merged.messages[1],
        "Not on the list of participants: “Faro”."
    );
}

#[test]
fn a_later_entry_for_another_sample_is_no_second_entry() {
    let round = round("lab,sample,pH\nFaro,A,7", &[("measurands", "A; B")]);
    let merged = take(&round, &entry(&round, &[("readings@B", "8")]));
    assert_eq!(outline(&merged.round), "A: Faro; B: Faro");
}

#[test]
fn the_method_and_the_measured_temperature_are_kept_and_split_nothing() {
    let asked = [("ask-method", "yes"), ("ask-temperature", "yes")];
    let round = round("lab,pH\nBraga,7", &asked);

    let mut entries = Vec::new();
    for (lab, celsius) in [("Faro", "20"), ("Porto", "25"), ("Viseu", "25")] {
        let own = [
            ("lab", lab),
            ("readings", "8 8.1"),
            ("method", "glass"),
            ("measured-temperature", celsius),
        ];
        entries.push(entry(&round, &own));
    }

    let round = merge(round, entries, Doubtful::HoldBack).round;
    assert_eq!(outline(&round), ": Braga Faro Porto Viseu");
    assert_eq!(
        round.tables["results"].rows[1],
        ["Faro", "8", "glass", "20"]
    );
}

#[test]
fn readings_far_apart_in_an_entry_already_sent_are_taken() {
    let round = round("lab,pH\nBraga,7", &[]);
    let merged = take(&round, &entry(&round, &[("readings", "5 9")]));
    assert_eq!(outline(&merged.round), ": Braga Faro");
}
