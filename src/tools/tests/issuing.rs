//! The report that a provider issues, and the participants' sheets. All data are synthetic.

use super::support::*;
use crate::report::html::Stamp;
use crate::study::Study;
use crate::study::findings::Issuing;
use crate::tools::compute;
use crate::tools::score::TOOL;
use crate::tools::score::description::SCORED;
use crate::tools::score::examples::SCHEME;
use crate::tools::score::finalising::finalised;

const RESULTS: &str = "Lab,pH,U (k=2)\nÉvora,7.02,0.04\nFaro,6.95,0.04\nTomar,7.00,0.04";

fn draft() -> Study {
    let mut round = Study::new(&TOOL);
    put_table(&mut round, &SCORED, RESULTS);
    for (key, value) in [
        ("assigned-value", "7"),
        ("sigma-value", "0.02"),
        ("provider", "The institute"),
        ("authorised-by", "The coordinator"),
        ("report-number", "PT-7"),
    ] {
        round.set(key, value);
    }
    round
}

fn fixed(round: Study) -> Study {
    finalised(round, "2027-04-01").unwrap()
}

fn issuing(round: &Study) -> Issuing {
    compute(round, None).outcome(0).issuing.unwrap()
}

fn html(round: &Study) -> String {
    compute(round, None).document(&Stamp::default()).unwrap()
}

/// What the reader sees, without the style and the study.
fn printed(round: &Study) -> String {
    let html = html(round).replace('\u{a0}', " ");
    html[html.find("<main").unwrap()..html.find("</main>").unwrap()].into()
}

#[test]
fn it_has_its_parts_in_a_participant_s_order_and_nothing_of_the_workshop() {
    let report = printed(&SCHEME.study(&TOOL));

    let mut rest = report.as_str();
    for part in [
        "class=\"cover\"",
        "<h2>Contents",
        "1. Summary",
        "All laboratories and measurands",
        "2. Assigned values",
        "3. Results: Sample A",
        "Summary of each method (Sample A)",
        "Mandel's k (Sample A)",
        "5. Results: Sample C",
        "Test items",
        "Comments and recommendations",
        "How to read the scores",
        "Work done by others",
        "End of the report",
    ] {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("{part}")).1;
    }

    assert!(report.contains("L17 seems to have swapped Sample A and Sample B"));
    for word in [
        "second-hand",
        "Warning.",
        "under Method",
        "17043",
        "missing",
    ] {
        assert!(!report.contains(word), "{word}");
    }
}

#[test]
fn what_affects_the_results_is_a_remark() {
    let mut round = draft();
    put_table(
        &mut round,
        &SCORED,
        "Lab,pH,Include\nA,7,yes\nB,7.01,yes\nC,9,no\nD,<7,yes",
    );
    round.unset("assigned-value");
    round.set("assigned", "median");

    let report = printed(&round);
    assert!(report.contains("rest on few results"));
    assert!(report.contains("left out of the statistics: C."));
    assert!(report.contains("Not scored, for a missing result or a limit: D."));
    assert!(!report.contains("prefer a reference value"));
}

#[test]
fn the_list_has_what_neither_the_organiser_nor_the_study_has_said() {
    let missing = |round: &Study| {
        let all = issuing(round).missing.into_iter();
        Vec::from_iter(all.map(|item| item.message))
            .join("|")
            .replace("Missing: ", "")
    };

    let mut round = draft();
    assert!(missing(&round).starts_with(
        "Scheme|Contact|Work done by others|Test items|Homogeneity|Stability|Origin and trace"
    ));
    assert!(printed(&round).contains("[still missing]"));
    assert!(!printed(&fixed(round.clone())).contains("[still missing]"));

    round.set("assigned", "median");
    assert!(!missing(&round).contains("traceability"));
    assert!(printed(&round).contains("is the median of the participants' results"));

    round.unset("provider");
    assert_eq!(
        finalised(round, "").unwrap_err(),
        "Fill in “Provider” first."
    );
}

#[test]
fn a_final_report_stays_final_until_something_changes_that_it_shows() {
    let round = fixed(draft());
    assert!(issuing(&round).is_final);
    assert!(html(&round).contains("Report PT-7 · Final · 2027-04-01"));

    let mut by_another = round.clone();
    by_another.author = "The statistician".into();
    assert!(!issuing(&by_another).is_final);
    assert!(printed(&by_another).contains("The statistician"));

    for (key, value, stays) in [
        ("participants", "Beja", true),
        ("sheet-language", "pt", true),
        ("amendment-reason", "None yet", true),
        ("comments", "A new word", false),
        ("sigma-value", "0.03", false),
        ("limits", "three-sigma", false),
    ] {
        let mut changed = round.clone();
        changed.set(key, value);
        assert_eq!(issuing(&changed).is_final, stays, "{key}");
    }
}

#[test]
fn an_amendment_names_what_it_replaces_and_lists_the_scores_that_changed() {
    let mut round = fixed(draft());
    let corrected = RESULTS.replace("6.95", "6.99").replace("Tomar", "Beja");
    put_table(&mut round, &SCORED, &corrected);

    assert!(issuing(&round).state.starts_with("draft amendment"));
    assert!(finalised(round.clone(), "").unwrap_err().contains("Reason"));
    round.set("amendment-reason", "A result was copied wrongly.");
    let round = finalised(round, "2027-05-01").unwrap();

    let report = printed(&round);
    let amendment = &report[report.find("1. Amendment").unwrap()..report.find("2. Summ").unwrap()];
    for part in [
        "replaces report PT-7 of 2027-04-01",
        "A result was copied wrongly.",
        "6.95 → 6.99",
        "−2.50 → −0.50",
        "action → acceptable",
        "Beja",
        "Tomar",
    ] {
        assert!(amendment.contains(part), "{part}");
    }
    assert!(!amendment.contains("Évora"));
    assert!(html(&round).contains("Report PT-7-A1 · Final, amended · 2027-05-01"));

    let mut again = round;
    again.set("assigned-value", "7.01");
    assert!(html(&again).contains("Report PT-7-A2 · Draft amendment"));
    assert!(printed(&again).contains("7 → 7.01"));
    assert!(!printed(&again).contains("copied wrongly"));
}

#[test]
fn scores_that_a_later_release_corrects_make_an_amendment_too() {
    let mut round = fixed(draft());
    let stored = round
        .setting("issued-scores")
        .unwrap()
        .replace("-2.5", "-2.4");
    round.set("issued-scores", stored);

    assert!(printed(&round).contains("−2.40 → −2.50"));
    assert!(!issuing(&round).is_final);
}

#[test]
fn a_coded_report_holds_no_name_and_its_reader_can_check_the_fingerprint() {
    let mut round = draft();
    put_table(
        &mut round,
        &SCORED,
        "Lab,Method,pH\nÉvora,Évora's own,7.02\nFaro,Glass,6.95\nTomar,Glass,7",
    );
    round.set("comments", "Thanks to Faro.");
    let mut round = fixed(round);

    put_table(
        &mut round,
        &SCORED,
        "Lab,Method,pH\nÉvora,Évora's own,7.02\nFaro,Glass,6.99",
    );
    round.set("codes", "yes");
    round.set("amendment-reason", "Tomar withdrew.");
    let report = html(&fixed(round));
    for name in ["vora", "Faro", "Tomar"] {
        assert!(!report.contains(name), "{name}");
    }

    let mut opened = Study::read(&report).unwrap();
    assert!(issuing(&opened).is_final);
    assert!(printed(&opened).contains("6.95 → 6.99"));

    opened.sheet_mut(SCORED.key).rows[0][2] = "7.021".into();
    assert!(!issuing(&opened).is_final);
}

#[test]
fn a_table_that_has_the_organiser_s_own_codes_gives_no_name_away_either() {
    let mut round = draft();
    put_table(
        &mut round,
        &SCORED,
        "Lab,pH,Contact\nP1,7.02,desk at Évora\nP2,6.95,desk at Faro",
    );
    round.set("participants", "Évora; P1\nFaro; P2");
    round.set("codes-given", "P1\tÉvora");

    let report = html(&fixed(round.clone()));
    for secret in ["vora", "Faro", round.setting("code-secret").unwrap()] {
        assert!(!report.contains(secret), "{secret}");
    }
    assert!(issuing(&Study::read(&report).unwrap()).is_final);
}

#[test]
fn a_provider_that_took_part_is_named_only_by_its_own_wish() {
    let mut round = draft();
    round.set("provider", "Institute of Faro");
    round.set("codes", "yes");
    assert!(!html(&round).contains("Faro"));

    let item = issuing(&round).missing.pop().unwrap();
    item.answers[0].apply(&mut round);
    assert!(printed(&round).contains("Institute of Faro"));
    assert!(
        !html(&round)
            .replace("Institute of Faro", "")
            .contains("Faro")
    );
}

#[test]
fn texts_stay_text_in_the_page_margins_and_a_logo_is_a_picture_or_nothing() {
    let mut round = draft();
    round.title = "\"}</style><script>".into();
    round.set("report-number", "\\\"};*{display:none}");
    round.set("logo", "data:image/png;base64,AA\" onerror=\"x");

    let report = html(&round);
    assert_eq!(report.matches("</style>").count(), 1);
    assert!(report.contains(r#"Report \00005c \000022 };*{display:none}"#));
    assert!(!report.contains("<img"));

    round.set("logo", "data:image/png;base64,AAAA");
    round.set("codes", "yes");
    assert!(html(&round).contains("<img src=\"data:image/png;base64,AAAA\""));
}

#[test]
fn a_sheet_places_its_laboratory_only_among_enough_others() {
    let sheet = |round: &Study| {
        compute(round, None)
            .sheets(&Stamp::default())
            .unwrap()
            .remove(0)
    };

    let mut round = draft();
    round.set("u-assigned", "0.0031");
    assert!(sheet(&round).html.contains("Too few took part"));
    assert!(sheet(&round).html.contains("0.0062"));

    let others = "B,6.9713\nC,6.9846\nD,7.0137\nE,7.0262\nF,6.9958";
    put_table(&mut round, &SCORED, &format!("Lab,pH\nA,7.005\n{others}"));
    let html = sheet(&round).html;
    assert!(html.contains("Other results below yours: 60\u{a0}%"));
    for line in others.lines() {
        assert!(!html.contains(&line[2..]), "{line}");
    }
}

#[test]
fn the_stored_final_report_is_still_final() {
    let file = include_str!("../../../tests/format-2/amended.harned.json");
    let round = Study::read(file).unwrap();

    assert_eq!(issuing(&round).state, "final, amended");
}
