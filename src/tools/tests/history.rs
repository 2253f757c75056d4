//! A scheme over its rounds: earlier scores in every layout, signals, and the next round. All data
//! are synthetic.

use super::support::*;
use crate::engine::Page;
use crate::report::html::Stamp;
use crate::report::text;
use crate::study::Study;
use crate::study::fields::IDENTITY;
use crate::tools::compute;
use crate::tools::score::TOOL;
use crate::tools::score::description::{HISTORY, SCORED};
use crate::tools::score::participants::key;
use crate::tools::score::succession::{next_round, take_earlier_rounds};

/// Évora has z′ = 1 and Faro z′ = −2.5.
fn round(title: &str, earlier: &str) -> Study {
    let mut round = Study::new(&TOOL);
    round.title = title.into();
    put_table(&mut round, &SCORED, "Lab,pH\nÉvora,7.02\nFaro,6.95");
    round.set("assigned-value", "7");
    round.set("sigma-value", "0.02");

    if !earlier.is_empty() {
        put_table(&mut round, &HISTORY, earlier);
    }
    round
}

#[track_caller]
fn assert_combined(round: &Study, lab: &str, scores: &[f64]) {
    let all = results(round)["history"].as_array().unwrap().clone();
    let own = all.iter().find(|own| own["lab"] == lab).unwrap();

    let count = scores.len() as f64;
    let rsz = scores.iter().sum::<f64>() / count.sqrt();
    let ssz: f64 = scores.iter().map(|z| z * z).sum();
    assert_eq!(own["count"], scores.len(), "{own}");
    assert!((own["rsz"].as_f64().unwrap() - rsz).abs() < 1e-7, "{own}");
    assert!((own["ssz"].as_f64().unwrap() - ssz).abs() < 1e-7, "{own}");
}

fn on_screen(round: &Study) -> String {
    text::of("", &report(round))
}

fn sheets(round: &Study) -> Vec<Page> {
    compute(round, None).sheets(&Stamp::default()).unwrap()
}

#[test]
fn earlier_scores_are_read_in_any_usual_layout() {
    for table in [
        "Laboratory,Round,z′\nÉvora,2024,0.5\nÉvora,2025,-1.5\nFaro,2025,2",
        "z'\tRonda\tLaboratório\n0,5\t2024\tÉvora\n−1,5\t2025\tÉvora\n2\t2025\tFaro",
        "Labor;Jahr;Probe;z-Score\nEVORA;2024;A;0,5\nevora;2025;A;-1,5\nFaro;2025;A;2",
        "Lab,Date,Result,z,z′,En\nÉvora,2024-03-01,7.1,0.6,0.5,3\nÉvora,2025-03-01,6.9,-1.7,-1.5,4",
        "Lab,Year,Round,Score\nÉvora,2024,R1,0.5\nÉvora,2024,R2,-1.5",
        "Lab,Year,Round,Score\nÉvora,2024,1,0.5\nÉvora,2025,1,-1.5",
        "Lab,2024,2025\nÉvora,0.5,-1.5\nFaro,,2",
        "Lab code,2024,2025\nÉvora,0.5,-1.5\nFaro,n.a.,2",
        "Participant,Round 1,Round 2,Mean\nÉvora,0.5,-1.5,-0.5\nFaro,0.1,2,1.05",
        "Lab,z′ 2024,z′ 2025,RSZ\nÉvora,0.5,-1.5,-0.71\nFaro,0.1,2,1.48",
        "Lab,Round,Sample A,Sample B\nÉvora,2025,0.5,-1.5\nFaro,2025,0.1,2",
        "Lab,Sample A z′,Sample A En,Sample B z′,Sample B En\nÉvora,0.5,9,-1.5,8\nFaro,0.1,1,2,1",
        "Round,Évora,Faro\n2024,0.5,0.1\n2025,-1.5,2",
        ",2024,,2025,\nLab,Sample A,Sample B,Sample A,Sample B\nÉvora,0.5,,-1.5,\nFaro,1,2,0.3,0.1",
        "Lab ID,PT round,Analyte,z-score\nÉvora,2024-1,pH,0.5\nÉvora,2024-2,pH,-1.5",
        "Lab,Round,z,z′\nÉvora,1,0.5,\nÉvora,2,-1.6,-1.5",
        "2025,2024,Laboratory\n-1.5,0.5,Évora\n2,0.1,Faro",
        "Évora,2024,0.5\nÉvora,2025,-1.5",
        "Scores so far\n\nLab,Round,z′\nÉvora,2024,0.5\n,2025,-1.5\nFaro,2024,1\n,2025,2",
    ] {
        let mut round = round("", table);
        if table.starts_with("Scores") {
            round = after_choosing(round, "Empty cells repeat");
        }
        assert_eq!(problems(&round), "", "{table}");
        assert_combined(&round, "Évora", &[0.5, -1.5, 1.0]);
    }
}

#[test]
fn what_could_spoil_a_combined_score_is_a_question() {
    for (table, words) in [
        (
            "Lab,Round,z′\nFaro,1,0.5\nFaro,1,0.7",
            "already has a score",
        ),
        ("Lab,Round,z′\nFaro,Spring,0.5", "count twice"),
        ("Lab,Round,z′\nFaro,1,0.5\nFaro,2,O.7\nFaro,3,1", "letter O"),
        (
            "Lab,Round,pH\nFaro,1,6.9\nFaro,2,7.1\nÉvora,1,7",
            "Are they scores?",
        ),
        (
            "Lab,Round,En\nFaro,1,0.9\nFaro,2,0.1",
            "no column holds the z′",
        ),
    ] {
        assert_refused(&round("Spring", table), &[words]);
    }
}

#[test]
fn signals_follow_the_rounds_in_time_whatever_the_table_s_order() {
    let newest_first = "Lab,Round,z′\nFaro,R10,2.2\nFaro,R9,0.1\nFaro,R8,0.2";
    let mut round = round("", newest_first);
    assert!(on_screen(&round).contains("two of three in a row"));

    round.set("rounds-as-listed", "yes");
    assert!(on_screen(&round).contains("No laboratory's chart has a signal"));
}

#[test]
fn a_run_is_counted_within_each_measurand_that_returns() {
    let mut round = round(
        "",
        "Lab,Round,A,B\nX,1,1,-1\nX,2,1,-1\nX,3,1,1\nX,4,1,-1\nX,5,1,-1",
    );
    put_table(
        &mut round,
        &SCORED,
        "Lab,Sample,pH\nX,Sample A,7.02\nX,Sample B,3.99",
    );
    round.unset("assigned-value");
    round.set("assigned-value@Sample A", "7");
    round.set("assigned-value@Sample B", "4");

    let chart = figure(&round, "Control chart (X)");
    let filled = chart.marks.iter().filter(
        |mark| matches!(mark, crate::report::figure::Mark::Point { style, .. } if !style.is_hollow),
    );
    assert_eq!(filled.count(), 1);
    assert!(on_screen(&round).contains("six in a row of one sign"));
}

#[test]
fn the_next_round_keeps_the_scheme_and_nothing_of_the_round_but_its_scores() {
    let mut first = round("Spring", "Lab,Round,z′\nÉvora,Pilot,0.5\nTomar,Pilot,0.1");
    for (key, value) in [
        ("codes", "yes"),
        ("limits", "iso-13528-2022"),
        ("provider", "The institute"),
        ("report-number", "1"),
        ("comments", "Of the spring"),
        ("deadline", "2027-03-01"),
    ] {
        first.set(key, value);
    }

    let mut next = next_round(first.clone()).unwrap().round;
    assert_ne!(next.setting(IDENTITY), first.setting(IDENTITY));
    assert!(next.sheet(SCORED.key).is_none());
    assert_eq!(next.setting("participants"), Some("Évora\nFaro"));
    for key in ["codes", "limits", "provider", "sigma-value"] {
        assert_eq!(next.setting(key), first.setting(key));
    }
    for key in ["assigned-value", "report-number", "comments", "deadline"] {
        assert_eq!(next.setting(key), None);
    }

    put_table(&mut next, &SCORED, "Lab,pH\nBeja,4\nfaro,4.04\nÉvora,3.99");
    next.set("assigned-value", "4");
    for (name, code) in key(&first).codes {
        assert_eq!(key(&next).codes[&name], code);
    }

    let codes = key(&next).codes;
    assert_combined(&next, &codes["Évora"], &[0.5, 1.0, -0.5]);
    assert_combined(&next, &codes["Faro"], &[-2.5, 2.0]);
    assert_eq!(findings(&next).roll.len(), 3, "Tomar has left");
}

#[test]
fn earlier_rounds_come_from_their_files_once() {
    let first = round("2025", "Lab,Round,z′\nÉvora,2024,0.5");
    let second = round("2026", "");
    let now = round("2027", "");

    let files = vec![second.clone(), first, second, now.clone()];
    let merged = take_earlier_rounds(now, files);
    assert_combined(&merged.round, "Évora", &[0.5, 1.0, 1.0, 1.0]);
    assert_noted(&merged.round, &["in order: 2024, 2025 and 2026"]);
    assert!(merged.messages[2].contains("already there"));
    assert!(merged.messages[3].contains("this round itself"));

    let mut other = round("2026", "");
    other.set("assigned-value", "7.01");
    let refused = take_earlier_rounds(merged.round.clone(), vec![other]);
    assert_eq!(refused.round, merged.round);
    assert!(refused.messages[0].contains("other scores under “2026”"));
}

#[test]
fn a_coded_report_gives_its_scores_to_the_laboratories_that_have_the_codes() {
    let mut first = round("2025", "");
    first.set("codes", "yes");
    let html = compute(&first, None).document(&Stamp::default()).unwrap();

    let mut now = round("2026", "");
    now.set("codes-given", key(&first).given.unwrap());
    let merged = take_earlier_rounds(now, vec![Study::read(&html).unwrap()]);
    assert_combined(&merged.round, "Faro", &[-2.5, -2.5]);
}

#[test]
fn no_output_has_a_name_or_another_s_history_where_it_should_not() {
    let earlier = "Lab,Round,z′\nÉvora,Led by Tomar,0.57\nFaro,Led by Tomar,1.83\nTomar,2024,2.71";
    let mut round = round("Spring", earlier);
    round.set("charted-lab", "Faro");

    let [evora, faro] = &sheets(&round)[..] else {
        panic!("two laboratories took part");
    };
    assert!(evora.html.contains("0.57") && faro.html.contains("1.83"));
    for foreign in ["Faro", "1.83", "2.71", "6.95", "−2.50"] {
        assert!(!evora.html.contains(foreign), "{foreign}");
    }

    let report = compute(&round, None).document(&Stamp::default()).unwrap();
    for earlier in ["Tomar", "0.57", "1.83", "history"] {
        assert!(!report.contains(earlier), "{earlier}");
    }

    round.set("codes", "yes");
    let computed = compute(&round, None);
    let mut outputs = vec![
        on_screen(&round),
        computed.document(&Stamp::default()).unwrap(),
        Study::read(&computed.link()).unwrap().to_json(),
        serde_json::to_string(&computed.worksheets()).unwrap(),
        results(&round).to_string(),
    ];
    outputs.extend(
        sheets(&round)
            .into_iter()
            .map(|own| own.file_name + &own.html),
    );
    for (output, name) in outputs
        .iter()
        .flat_map(|own| ["vora", "Faro", "Tomar"].map(|name| (own, name)))
    {
        assert!(!output.contains(name), "{name}");
    }
}
