//! Pastes into the participant's forms, and what the forms then say. All numbers are synthetic.

use super::paste;
use super::pasted::Pasted;
use super::{drafts, samples};
use crate::language::Language;
use crate::study::settings::Scope;
use crate::study::source::Source;
use crate::study::{Study, Tool};
use crate::tools::tests::support::*;
use crate::tools::{self, check, entry, meter};

const THREE: &str = "Sample A; Sample B; Sample C";
const FILLED: &str = "4,01 4,02 ±0,03 | 6,86 6,87 ±0,02 | 9,18 9,19 ±0,04";

fn form(tool: &'static Tool, settings: &[(&str, &str)]) -> Study {
    let mut form = Study::blank(tool);
    for (key, value) in settings {
        form.set(key, value);
    }
    form
}

fn entry_for(samples: &str) -> Study {
    form(&entry::TOOL, &[("measurands", samples)])
}

/// Each sample's readings and U.
fn contents(form: &Study) -> String {
    let mut all = Vec::new();
    for name in samples::on_form(form) {
        let scope = Scope::named(&name);
        let readings = form.setting(&scope.key("readings")).unwrap_or("-");
        all.push(match form.setting(&scope.key("expanded")) {
            Some(size) => format!("{readings} ±{size}"),
            None => readings.into(),
        });
    }
    all.join(" | ")
}

fn pasted(form: &Study, text: &str, field: Option<&str>) -> Pasted {
    let read = || paste::read(form, text, field);
    in_language(Language::Portuguese, read).unwrap_or_else(|why| panic!("{text}: {why}"))
}

/// The form after a paste that must raise no question.
fn filled(mut form: Study, text: &str, field: Option<&str>) -> Study {
    let pasted = pasted(&form, text, field);
    assert_eq!(pasted.question, None, "{text}: {:?}", pasted.placements);
    pasted.placements[0].apply(&mut form);
    form
}

/// What each answer to the paste's question would give.
fn choices(form: &Study, text: &str, field: Option<&str>) -> Vec<String> {
    let pasted = pasted(form, text, field);
    assert!(pasted.question.is_some(), "{text}");

    let mut choices = Vec::new();
    for placement in pasted.placements {
        let mut form = form.clone();
        placement.apply(&mut form);
        choices.push(contents(&form));
    }
    choices
}

#[test]
fn one_block_in_many_layouts_fills_the_form_alike() {
    let layouts = [
        "4,01\t4,02\t0,03\n6,86\t6,87\t0,02\n9,18\t9,19\t0,04",
        "4,01\t6,86\t9,18\r\n4,02\t6,87\t9,19\r\n0,03\t0,02\t0,04\r\n",
        "4,01\t4,02\t0,03\t6,86\t6,87\t0,02\t9,18\t9,19\t0,04",
        "4,01;4,02;0,03\n6,86;6,87;0,02\n9,18;9,19;0,04",
        "4,01 4,02 0,03\n6,86 6,87 0,02\n9,18 9,19 0,04",
        "1\t4,01\t4,02\t0,03\n2\t6,86\t6,87\t0,02\n3\t9,18\t9,19\t0,04",
        "4,01\t4,02\t0,03\t2\n6,86\t6,87\t0,02\t2\n9,18\t9,19\t0,04\t2",
        "Sample\tReplicate\tpH\tU\nA\t1\t4,01\t0,03\nA\t2\t4,02\t\nB\t1\t6,86\t0,02\n\
         B\t2\t6,87\t\nC\t1\t9,18\t0,04\nC\t2\t9,19\t",
        "Sample A\n4,01\n4,02\n0,03\nSample C\n9,18\n9,19\n0,04\nSample B\n6,86\n6,87\n0,02",
        "C\t9,18\t9,19\t0,04\nA\t4,01\t4,02\t0,03\nB\t6,86\t6,87\t0,02",
        "X\t4,01\t4,02\t0,03\nY\t6,86\t6,87\t0,02\nZ\t9,18\t9,19\t0,04",
        "Leitura 1\tLeitura 2\tU\n4,01\t4,02\t0,03\n6,86\t6,87\t0,02\n9,18\t9,19\t0,04",
        "Resultados de março\n\nAmostra\tLeitura 1\tLeitura 2\tMédia\tU (k=2)\n\
         Amostra B\t6,86\t6,87\t6,865\t0,02\nAmostra A\t4,01\t4,02\t4,015\t0,03\n\
         Amostra C\t9,18\t9,19\t9,185\t0,04",
        "Probe\tU\tMesswert 1\tMesswert 2\tDatum\nA\t0,03\t4,01\t4,02\t1.3.2027\n\
         B\t0,02\t6,86\t6,87\t1.3.2027\nC\t0,04\t9,18\t9,19\t2.3.2027",
        "Échantillon\tpH 1\tpH 2\tÉcart-type\tIncertitude élargie\nA\t4,01\t4,02\t0,007\t0,03\n\
         B\t6,86\t6,87\t0,007\t0,02\nC\t9,18\t9,19\t0,007\t0,04",
        "\tMuestra C\tMuestra A\tMuestra B\nLectura 1\t9,18\t4,01\t6,86\n\
         Lectura 2\t9,19\t4,02\t6,87\nU\t0,04\t0,03\t0,02",
        "Sample A\t\t\tSample B\t\t\tSample C\t\t\nRep 1\tRep 2\tU\tRep 1\tRep 2\tU\tRep 1\t\
         Rep 2\tU\n4,01\t4,02\t0,03\t6,86\t6,87\t0,02\t9,18\t9,19\t0,04",
        "Sample A rep 1\tSample A rep 2\tU\tSample B rep 1\tSample B rep 2\tU\tSample C rep 1\t\
         Sample C rep 2\tU\n4,01\t4,02\t0,03\t6,86\t6,87\t0,02\t9,18\t9,19\t0,04",
        "Sample\tpH\tU\nA\t4,01\t0,03\nA\t4,02\t0,03\nB\t6,86\t0,02\n\t6,87\t\nC\t9,18\t0,04\n\
         C\t9,19\t0,04",
        "Sample\tpH\tpH\nA\t4,01 ± 0,03\t4,02\nB\t6,86 ± 0,02\t6,87\nC\t9,18 ± 0,04\t9,19",
        "Sample\tRep 1\tRep 2\tu\nA\t4,01\t4,02\t0,015\nB\t6,86\t6,87\t0,01\nC\t9,18\t9,19\t0,02",
    ];

    for text in layouts {
        for field in [None, Some("lab"), Some("readings@Sample B")] {
            let form = filled(entry_for(THREE), text, field);
            assert_eq!(contents(&form), FILLED, "{text}");
        }
    }
}

#[test]
fn one_samples_cells_go_to_the_sample_at_the_cursor() {
    let texts = [
        ("4,01\t4,02\t0,03", "4,01 4,02 ±0,03"),
        ("4,01 4,02 0,03", "4,01 4,02 ±0,03"),
        ("4,01\n4,02", "4,01 4,02"),
        ("4.01, 4.02", "4.01 4.02"),
        ("4,01 ± 0,03", "4,01 ±0,03"),
        ("4,010(15)", "4,01 ±0,03"),
        ("pH\tU95 (%)\n4,00\t1", "4,00 ±0,04"),
        ("pH\tU (95 %)\n4,00\t0,1", "4,00 ±0,1"),
        ("pH\tU (%)\n4,00\t1", "4,00 ±0,04"),
    ];

    for (text, expected) in texts {
        let single = filled(entry_for(""), text, None);
        assert_eq!(contents(&single), expected, "{text}");

        let second = filled(entry_for(THREE), text, Some("readings@Sample B"));
        assert_eq!(contents(&second), format!("- | {expected} | -"), "{text}");
    }
}

#[test]
fn a_column_goes_down_the_samples_from_the_field_at_the_cursor() {
    let form = filled(entry_for(THREE), "4,01\n6,86\n9,18", None);
    let form = filled(form, "0,03\n0,02\n0,04", Some("expanded@Sample A"));
    assert_eq!(contents(&form), "4,01 ±0,03 | 6,86 ±0,02 | 9,18 ±0,04");
}

#[test]
fn temperatures_name_samples() {
    let layouts = [
        "37\t6,84\n15\t6,90\n25\t6,86",
        "t (°C)\tpH\n37\t6,84\n15\t6,90\n25\t6,86",
        "pH a 25 °C\tpH a 15 °C\tpH a 37 °C\n6,86\t6,90\t6,84",
        "15 °C\t25 °C\t37 °C\n6,90\t6,86\t6,84",
    ];
    for text in layouts {
        let form = filled(entry_for("15; 25; 37"), text, None);
        assert_eq!(contents(&form), "6,90 | 6,86 | 6,84", "{text}");
    }
}

#[test]
fn a_part_of_a_name_finds_its_sample_and_a_counter_names_none() {
    let form = filled(
        entry_for("Tap water; River water"),
        "river\t7,9\ntap\t7,2",
        None,
    );
    assert_eq!(contents(&form), "7,2 | 7,9");

    let numbered = entry_for("Sample 1; Sample 2");
    let form = filled(numbered, "1\t4,01\t6,86\n2\t4,02\t6,87", None);
    assert_eq!(contents(&form), "4,01 4,02 | 6,86 6,87");
}

#[test]
fn what_is_unclear_is_a_question() {
    let three = entry_for(THREE);
    let first = Some("readings@Sample A");

    assert_eq!(
        choices(&three, "6,90\t6,86\t6,84", first),
        ["6,90 6,86 6,84 | - | -", "6,90 | 6,86 | 6,84"]
    );
    assert_eq!(
        choices(&three, "4,01\t4,02\t0,03", None),
        [
            "4,01 4,02 ±0,03 | - | -",
            "- | 4,01 4,02 ±0,03 | -",
            "- | - | 4,01 4,02 ±0,03"
        ]
    );
    assert_eq!(
        choices(&three, "Amostra\tpH\tIncerteza\nA\t4,01\t0,03", first),
        ["4,01 ±0,03 | - | -", "4,01 ±0,06 | - | -"]
    );
    assert_eq!(
        choices(&three, "A\t4,01\t4,O2\nB\t6,86\t6,87", first),
        ["4,01 | 6,86 6,87 | -"]
    );
    assert_eq!(
        choices(&three, "A\t4,01\nB\t6,86\nD\t9,18", first),
        ["4,01 | 6,86 | 9,18"]
    );
    assert_eq!(
        choices(&entry_for("Sample B"), "4,01\n6,86\n9,18", None),
        ["4,01", "6,86", "9,18"]
    );
}

#[test]
fn other_peoples_results_and_plain_words_are_refused() {
    let form = entry_for(THREE);
    let several = paste::read(
        &form,
        "Lab\tA\tB\nFaro\t4,01\t6,86\nPorto\t4,02\t6,87",
        None,
    );
    assert!(several.unwrap_err().contains("Faro and Porto"));
    assert!(paste::read(&form, "Dear all,\nthank you", None).is_err());
}

#[test]
fn the_laboratory_the_method_and_temperatures_are_taken_where_the_form_asks() {
    let mut form = entry_for("A; B");
    form.set("ask-method", "yes");
    form.set("ask-temperature", "yes");
    let text = "Laboratório\t07\nAmostra\tpH\tU\tk\tTemperatura\tElétrodo\n\
                A\t4,01\t0,03\t2\t24,9\tvidro\nB\t6,86\t0,02\t2,3\t25,1\tvidro";

    let form = filled(form, text, None);
    let keys = [
        "lab",
        "method",
        "measured-temperature@B",
        "coverage@A",
        "coverage@B",
    ];
    assert_eq!(
        keys.map(|key| form.setting(key)),
        [Some("07"), Some("vidro"), Some("25,1"), None, Some("2,3")]
    );
}

#[test]
fn a_self_check_takes_several_samples_with_the_rounds_numbers() {
    let text = "Sample\tRep 1\tRep 2\tU\tAssigned value\tU assigned\tσpt\n\
                Acid\t4.10\t4.12\t0.08\t4.00\t0.06\t0.04\nBase\t9.00\t9.00\t0.08\t9.05\t0.06\t0.04";
    let form = filled(Study::blank(&check::TOOL), text, None);

    // √(0.04² + 0.03²) = 0.05, and √(0.08² + 0.06²) = 0.1.
    let report = report(&form);
    assert_eq!(
        report.answers,
        [
            "Acid: z′ = 2.20, warning; En = 1.10, action",
            "Base: z′ = −1.00, acceptable; En = −0.50, acceptable"
        ]
    );
    let verdicts: Vec<&str> = report.verdicts.iter().map(|own| &*own.signal).collect();
    assert_eq!(verdicts, ["Action needed.", "Acceptable."]);
}

#[test]
fn a_second_sample_does_not_inherit_the_first_ones_readings() {
    let mut form = form(&check::TOOL, &[("readings", "4.01"), ("expanded", "0.1")]);
    samples::add_one(&mut form);
    assert_eq!(contents(&form), "4.01 ±0.1 | -");
    assert_eq!(form.setting("readings"), None);
}

#[test]
fn typed_readings_that_lie_far_apart_are_a_question() {
    let settings = [
        ("readings", "4,01 4,02 0,03"),
        ("assigned-value", "4.015"),
        ("sigma-value", "0.02"),
    ];
    let form = form(&check::TOOL, &settings);
    assert_refused(&form, &["run from 0.03 to 4.02"]);

    let mended = after_choosing(form.clone(), "0,03 is my uncertainty");
    assert_eq!(contents(&mended), "4,01 4,02 ±0,03");
    assert_noted(&after_choosing(form, "They are all"), &["run from"]);
}

#[test]
fn answers_and_messages_follow_the_language() {
    let settings = [
        ("readings", "7.11"),
        ("assigned-value", "7"),
        ("expanded-assigned", "0.06"),
        ("sigma-value", "0.04"),
    ];
    let mut form = form(&check::TOOL, &settings);

    in_language(Language::German, || {
        assert_eq!(report(&form).answers, ["z′ = 2,20, Warnung"]);
        form.set("expanded", "-1");
        assert_refused(&form, &["Ihre Unsicherheit (±): „-1“ muss größer als null"]);
    });
}

#[test]
fn a_draft_is_found_by_its_rounds_identity_and_an_old_one_by_its_title() {
    let link = |identity: &str| {
        let mut link = form(&entry::TOOL, &[("round", identity), ("measurands", "A")]);
        link.title = "Spring".into();
        link
    };
    let draft_of = |mut link: Study| {
        link.set("readings@A", "4.01");
        link
    };

    assert!(drafts::renewed(&draft_of(link("2026")), &link("2027")).is_none());
    assert!(drafts::renewed(&draft_of(link("")), &link("2027")).is_none());
    assert!(drafts::renewed(&draft_of(link("2027")), &link("")).is_none());
    assert!(drafts::renewed(&draft_of(link("")), &link("")).is_some());

    let mut corrected = link("2027");
    corrected.title = "Spring round".into();
    corrected.set("deadline", "2027-04-01");
    let renewed = drafts::renewed(&draft_of(link("2027")), &corrected);
    assert_eq!(renewed, Some(draft_of(corrected)));
}

fn from_meter(meter: &Study, slot: &str) -> Source {
    Source {
        study: "meter".into(),
        title: String::new(),
        result: tools::compute(meter, None).outcome(0).offers.remove(0),
        slot: slot.into(),
        earlier: Vec::new(),
    }
}

#[test]
fn a_meters_components_pass_the_organisers_audit_in_every_language() {
    for spoken in Language::ALL {
        let mut form = entry_for("A; B");
        form.set("lab", "Faro");
        in_language(spoken, || {
            let meter = first_example(&meter::TOOL);
            for _again in 0..2 {
                tools::carry(&mut form, from_meter(&meter, "your result B")).unwrap();
            }
        });
        assert_eq!(form.setting("readings@A"), None);

        let table = "lab,sample,value\nReference,A,4\nReference,B,6.9";
        let round = study(&tools::score::TOOL, table, &[("sigma-value", "0.05")]);
        let hold = tools::score::merged::Doubtful::HoldBack;
        let round = tools::score::entries::merge(round, vec![form], hold).round;

        let audits = &results(&round)["audit"];
        assert_eq!(audits[0]["lab"], "Faro", "{audits}");
        assert_eq!(audits[0]["missing"], serde_json::json!([]), "{spoken:?}");
    }
}

#[test]
fn typical_values_are_marked_until_they_are_replaced() {
    let mut meter = first_example(&meter::TOOL);
    meter.unset("drift");
    meter.unset("junction");

    let mut meter = after_choosing(meter, "Use typical values");
    assert_eq!(meter.setting("drift"), Some("1.2"));
    assert_noted(&meter, &["Typical values stand for “Drift” and “Liquid"]);

    meter.set("scale", "ph");
    assert_refused(&meter, &["Drift: this typical value is for the other"]);

    meter.set("scale", "mv");
    meter.set("drift", "0.4");
    assert_noted(&meter, &["Typical values stand for “Liquid"]);
}
