//! All names and numbers are synthetic.

use std::collections::HashSet;

use indexmap::IndexMap;

use super::{key, settle};
use crate::study::Study;
use crate::study::findings::Reply;
use crate::tools;
use crate::tools::score::TOOL;
use crate::tools::score::description::SCORED;
use crate::tools::tests::support::*;

fn round(labs: &[&str]) -> Study {
    let mut round = Study::new(&TOOL);
    round.set("codes", "yes");
    round.set("assigned-value", "7");
    round.set("sigma-value", "0.1");
    with_labs(round, labs)
}

fn with_labs(mut round: Study, labs: &[&str]) -> Study {
    let rows: String = labs.iter().map(|lab| format!("\n{lab}\t7.01")).collect();
    put_table(&mut round, &SCORED, &format!("Laboratory\tpH{rows}"));
    round
}

/// With the codes that it has given.
fn saved(round: &Study) -> Study {
    Study::read(&tools::compute(round, None).file()).unwrap()
}

fn codes(round: &Study) -> IndexMap<String, String> {
    key(round).codes
}

#[test]
fn no_code_moves_or_returns_as_laboratories_come_and_go() {
    // So many that first choices of codes collide.
    let names: Vec<String> = (0..1200).map(|number| format!("N{number}")).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();

    let mut study = round(&[]);
    let mut given: IndexMap<String, String> = IndexMap::new();
    for range in [400..800, 0..600, 700..1200, 0..1200] {
        study = saved(&with_labs(study, &names[range]));
        for (name, code) in codes(&study) {
            assert_eq!(*given.entry(name).or_insert(code.clone()), code);
        }
    }

    let distinct: HashSet<&String> = given.values().collect();
    assert_eq!(distinct.len(), names.len());
    assert!(distinct.iter().all(|code| code.starts_with("Lab")));
}

#[test]
fn an_earlier_round_keeps_its_letters_and_a_late_laboratory_gets_a_new_code() {
    let mut earlier = round(&["Aveiro", "Braga", "Coimbra"]);
    earlier.unset("round");
    let letters = codes(&earlier);
    let mut sorted: Vec<&String> = letters.values().collect();
    sorted.sort();
    assert_eq!(sorted, ["A", "B", "C"]);

    settle(&mut earlier);
    let later = codes(&with_labs(earlier, &["Évora", "Coimbra", "BRAGA"]));
    assert_eq!(later["Coimbra"], letters["Coimbra"]);
    assert_eq!(later["BRAGA"], letters["Braga"]);
    assert!(later["Évora"].starts_with("Lab"));
}

#[test]
fn the_list_gives_own_codes_and_tells_who_has_not_replied() {
    let lists = [
        "Aveiro\tP1\nÉvora; P2\nBraga\tP3\nFaro\tfaro@example.org",
        "Código\tLaboratório\tE-mail\nP1\tAveiro\nP2\tÉvora\nP3\tBraga\n\tFaro",
    ];
    for list in lists {
        let mut round = round(&["EVORA", "P3", "Porto"]);
        round.set("participants", list);

        let roll = findings(&round).roll;
        let replies: Vec<_> = roll.iter().map(|lab| (&*lab.name, lab.reply)).collect();
        let expected = [
            ("Aveiro", Reply::Awaited),
            ("Évora", Reply::Received),
            ("Braga", Reply::Received),
            ("Faro", Reply::Awaited),
            ("Porto", Reply::Uninvited),
        ];
        assert_eq!(replies, expected);

        let labs = &results(&round)["groups"][0]["labs"];
        assert_eq!([&labs[0]["lab"], &labs[1]["lab"]], ["P2", "P3"]);
        assert!(codes(&round)["Faro"].starts_with("Lab"));
    }
}

#[test]
fn an_own_code_neither_changes_a_given_one_nor_passes_on_unasked() {
    let mut study = saved(&round(&["Aveiro", "Braga"]));
    let given = codes(&study);

    study.set("participants", "Aveiro;P1");
    assert_refused(&study, &["already given to “Aveiro”"]);
    assert_eq!(codes(&study), given);

    let mut study = after_choosing(study, "Use the codes on the list");
    assert_eq!(codes(&study)["Aveiro"], "P1");

    study.set("participants", "Aveiro;P1\nFaro;P1");
    assert_refused(&study, &["“Aveiro” has it"]);
    study.set("participants", "Faro;SD");
    assert_refused(&study, &["read as a mean"]);

    let mut study = with_labs(study, &["Braga"]);
    study.set("participants", "Aveiro Norte;P1");
    assert_refused(&study, &["never passes to another"]);
    let respelt = after_choosing(study, "“Aveiro Norte” is “Aveiro”");
    assert_eq!(codes(&respelt)["Aveiro Norte"], "P1");
}

#[test]
fn free_text_is_shown_for_review_and_no_name_goes_out() {
    let mut study = round(&[]);
    let table = "Laboratory\tpH\tInclude\tReason\n\
                 PTB Braunschweig\t7.3\tno\tptb used an expired buffer\nÉvora\t7.0\tyes\t";
    put_table(&mut study, &SCORED, table);
    study.title = "Led by EVORA".into();
    study.notes = "Ring them".into();
    study.set("participants", "Évora\nViseu");
    study.set("instructions", "Ask Viseu for bottles");
    study.set("return-address", "pt@viseu.example");
    let study = saved(&study);

    let findings = findings(&study);
    let sent = |place: &str| {
        let mut passages = findings.review.iter();
        passages
            .find(|own| own.place.starts_with(place))
            .unwrap()
            .sent
            .clone()
    };
    assert_eq!(sent("Reason").unwrap(), "[name] used an expired buffer");
    assert_eq!(sent("Title").unwrap(), "Led by [name]");
    assert_eq!(sent("Notes"), None);

    let document = tools::compute(&study, None).document(&Default::default());
    let document = document.unwrap().to_lowercase();
    for name in ["ptb", "braunschweig", "évora", "evora", "viseu"] {
        assert!(!document.contains(name), "{name}");
    }

    let link = &findings.invitations[0].study;
    assert_eq!(link.setting("instructions"), Some("Ask [name] for bottles"));
    assert_eq!(link.setting("return-address"), Some("pt@viseu.example"));
    assert_eq!(link.setting("participants"), None);
}
