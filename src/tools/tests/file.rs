//! Studies as files, reports and links, whole and damaged.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::support::*;
use crate::study::backup::{self, Entry};
use crate::study::file::Error;
use crate::study::{Study, link, size};
use crate::testing::seeded;
use crate::tools::{ALL, compute, ph, score};
use crate::{layout, table};

const TABLE_LIKE: &str =
    "(lab|value|u|U|t|pH|25|°C|K|1|0|é|[-,;.\t\n\" ()±=<]|sep=|mean=|se=|\\PC){0,60}";

const AWKWARD: &[&str] = &[
    "",
    "0",
    "-1",
    "1",
    "2",
    "1e40",
    "-1e40",
    "1e-40",
    "25",
    "<1",
    "1 ± 1",
    "5 %",
    "anchor",
    "reference",
    "no",
    "HCl",
    "PTB",
    "t",
    "é\"\n",
];

#[test]
fn a_study_comes_back_whole_from_its_file_report_and_link() {
    for mut study in all_examples() {
        study.title = "</script> #/open/x".into();

        let report = format!("<!doctype html>{}", study.to_html());
        let mail = format!("See {}\nKind regards", quoted_in_mail(&study.to_fragment()));
        for text in [study.to_json(), report, mail] {
            assert_eq!(Study::read(&text).as_ref(), Ok(&study));
        }
    }
}

#[test]
fn damaged_newer_and_swollen_studies_are_refused() {
    let mut study = study(&score::TOOL, "lab,value\nA,1", &[]);
    let json = study.to_json();

    let newer = json.replace("\"version\":2", "\"version\":3");
    assert_eq!(Study::read(&newer), Err(Error::Newer(3)));

    let short_row = json.replace("\"A\",", "");
    let other_table = json.replace("\"results\"", "\"cells\"");
    for damaged in [&short_row, &other_table, &json[..40]] {
        assert!(
            matches!(Study::read(damaged), Err(Error::Damaged(_))),
            "{damaged}"
        );
    }

    let link = study.to_fragment();
    assert_eq!(
        Study::read(&link[..link.len() - 9]),
        Err(link::Error::Damaged.into())
    );

    study.notes = " ".repeat(20_000_001);
    assert_eq!(
        Study::read(&study.to_fragment()),
        Err(link::Error::TooLarge.into())
    );
}

#[test]
fn links_are_found_in_whatever_a_mail_made_of_them() {
    let studies = [first_example(&ph::TOOL), first_example(&score::TOOL)];
    let [first, second] = studies.each_ref().map(Study::to_fragment);

    let mails = [
        format!("<{first}>\n<{second}>"),
        format!("<!doctype html><a href=\"{first}\">one</a> <a href='{second}'>two</a>"),
        format!("{} and {}", filtered(&first), filtered(&filtered(&second))),
        format!("100 % done: {first}<{}> {second}", filtered(&first)),
        quoted_in_mail(&format!(
            "{} {second}",
            filtered(&first).replace("%2F", "%2f")
        )),
    ];
    for mail in mails {
        let found = Study::read_all(&mail).unwrap();
        assert_eq!(found.studies, studies, "{mail}");
        assert!(found.failures.is_empty(), "{mail}");
    }

    let found = Study::read_all(&format!("{}. {second}", &first[..40])).unwrap();
    assert_eq!(found.studies, studies[1..]);
    assert!(found.failures[0].starts_with("Link 1: This link is damaged"));
}

#[test]
fn a_backup_gives_back_what_it_can_and_names_the_rest() {
    let study = first_example(&score::TOOL);
    let newer = r#"{"format":"harned-study","version":99,"title":"Later"}"#;
    let entries = [study.to_json(), newer.into(), "{damaged".into()].map(|study| Entry {
        id: "1a".into(),
        modified: 5.0,
        study,
    });
    let file = backup::write(entries.into());

    let read = backup::read(&file).unwrap();
    assert_eq!(read.entries.len(), 1);
    assert_eq!(read.entries[0].study, study);
    assert!(read.failures[0].starts_with("“Later”: This study was saved by a newer"));
    assert_eq!(read.failures.len(), 2);
    assert!(file.contains("{damaged"));

    assert_eq!(Study::read(&file), Err(Error::Backup));
    assert!(matches!(backup::read(&file[..90]), Err(Error::Damaged(_))));
}

#[test]
fn only_harneds_own_files_may_pass_20_mb() {
    let study = first_example(&score::TOOL);
    let report = compute(&study, None).document(&Default::default()).unwrap();

    for own in [study.to_json(), report, backup::write(Vec::new())] {
        assert_eq!(size::check(own.as_bytes(), 250_000_000), Ok(()));
        assert_eq!(
            size::check(own.as_bytes(), 250_000_001),
            Err(size::Error::TooLarge)
        );
    }
    assert_eq!(
        size::check(b"lab,value", 20_000_001),
        Err(table::Error::TooLarge.into())
    );
}

#[test]
fn a_saved_result_that_now_differs_is_pointed_out() {
    let study = study(
        &score::TOOL,
        "lab,value\nReference,1\nA,2",
        &[("sigma-value", "0.5")],
    );
    let file = compute(&study, None).file();

    let changed = file.replace("\"groups/0/labs/@A/z\":2.0", "\"groups/0/labs/@A/z\":2.5");
    assert_noted(
        &Study::read(&changed).unwrap(),
        &["group 1, A z was 2.5 and is now 2."],
    );
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn arbitrary_bytes_never_panic_a_reader(bytes in vec(any::<u8>(), 0..200), text in TABLE_LIKE) {
        if let Ok(decoded) = table::decode(&bytes) {
            read_in_every_way(&decoded.text);
        }
        read_in_every_way(&text);
    }

    #[test]
    fn a_file_with_bytes_changed_is_refused_or_evaluated(
        which: Index,
        damage in vec((any::<Index>(), 32..127_u8), 1..4),
    ) {
        let mut bytes = which.get(&all_examples()).to_json().into_bytes();
        for (place, byte) in damage {
            *place.get_mut(&mut bytes) = byte;
        }

        if let Ok(study) = Study::read(&String::from_utf8_lossy(&bytes)) {
            assert_sound(study);
        }
    }

    #[test]
    fn awkward_cells_and_settings_give_a_report_or_a_problem(
        which: Index,
        edits in vec((any::<[Index; 3]>(), select(AWKWARD)), 1..4),
    ) {
        let mut study = which.get(&all_examples()).clone();
        for (place, text) in edits {
            type_somewhere(&mut study, place, text);
        }
        assert_sound(study);
    }
}

/// Wrapped, with a mark at the start of each line.
fn quoted_in_mail(link: &str) -> String {
    let lines = link.as_bytes().chunks(70).map(String::from_utf8_lossy);
    Vec::from_iter(lines).join("\n> ")
}

/// As a mail filter rewrites a link.
fn filtered(link: &str) -> String {
    let mut encoded = String::new();
    for byte in link.bytes() {
        if byte.is_ascii_alphanumeric() {
            encoded.push(byte.into());
        } else {
            encoded += &format!("%{byte:02X}");
        }
    }
    format!("https://filter.example/?url={encoded}&data=05%7C02")
}

fn read_in_every_way(text: &str) {
    assert!(Study::read(&format!("#/open/{text}")).is_err());
    assert!(Study::read(&format!("{{{text}")).is_err());

    let mut with_notes = Study::blank(&ph::TOOL);
    with_notes.notes = text.into();
    assert!(Study::read(&with_notes.to_fragment()).is_ok());

    for &tool in ALL {
        for kind in tool.tables {
            let mut study = Study::blank(tool);
            *study.sheet_mut(kind.key) = layout::from_text(text, kind).unwrap_or_default();
            assert_sound(study);
        }
    }
}

/// Into a cell of one of the study's tables, or into one of its settings.
fn type_somewhere(study: &mut Study, [table, row, column]: [Index; 3], text: &str) {
    let keys: Vec<String> = study.tables.keys().cloned().collect();

    if let Some(key) = keys.get(table.index(keys.len() + 1)) {
        let cells = row.get_mut(&mut study.sheet_mut(key).rows);
        *column.get_mut(cells) = text.into();
    } else {
        let controls = findings(study).controls;
        study.set(&controls[row.index(controls.len())].key, text);
    }
}

/// Whatever comes of a study, it is a report without NaN or a problem.
fn assert_sound(mut study: Study) {
    study.set("draws", "1000");
    let computed = compute(&study, None).completed();

    let Some(document) = computed.document(&Default::default()) else {
        assert!(!computed.evaluated.findings.problems.is_empty());
        return;
    };
    let before_inputs = document.split("<h2>Inputs").next().unwrap();
    assert!(!before_inputs.contains("NaN"), "{}", study.to_json());
}
