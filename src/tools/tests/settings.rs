//! Settings that a tool has, and those that it has not.

use std::fs;

use super::support::*;
use crate::study::Study;
use crate::study::fields::SHARED_KEYS;
use crate::study::settings::Scope;
use crate::tools::{ALL, check, compute, engine, entry, score};

const ROUND: &str = "lab,value\nReference,1\nA,2";

#[test]
fn an_unknown_setting_is_pointed_out_and_kept() {
    let study = study(
        &score::TOOL,
        ROUND,
        &[("sigma-value", "1"), ("sigma-vlaue@A", "2")],
    );
    assert_noted(&study, &["“sigma-vlaue@A” is unknown"]);

    let saved = Study::read(&compute(&study, None).file()).unwrap();
    assert_eq!(saved.settings, study.settings);

    let cleaned = after_choosing(study, "Remove unknown");
    assert_eq!(cleaned.setting("sigma-vlaue@A"), None);
    assert_eq!(cleaned.setting("sigma-value"), Some("1"));
}

#[test]
fn it_is_pointed_out_also_while_there_are_no_results() {
    let mut study = Study::blank(&score::TOOL);
    study.set("colour", "red");
    assert_refused(&study, &["no data yet", "“colour” is unknown"]);
}

#[test]
fn a_setting_that_is_not_in_use_is_not_unknown() {
    let study = study(
        &score::TOOL,
        ROUND,
        &[("sigma-value", "1"), ("sigma-percent", "2")],
    );
    assert!(!findings(&study).controls.contains_key("sigma-percent"));

    let notes = report(&study).notes;
    assert!(
        !notes.iter().any(|note| note.text.contains("unknown")),
        "{notes:?}"
    );
}

#[test]
fn every_tool_lists_the_fields_that_it_defines() {
    for &tool in ALL {
        // The two forms have theirs in common with the organiser's tool.
        let (folder, owners) = if tool.is_form {
            ("round", vec![&check::TOOL, &entry::TOOL, &score::TOOL])
        } else {
            (tool.key, vec![tool])
        };

        let source = fs::read_to_string(format!("src/tools/{folder}/fields.rs")).unwrap();
        for arguments in source.split("Field::new(").skip(1) {
            if let Some(literal) = arguments.trim_start().strip_prefix('"') {
                let (key, _) = literal.split_once('"').unwrap();
                let is_listed = owners.iter().any(|own| engine(own).settings.contains(&key));
                assert!(is_listed, "{tool:?} lacks {key}");
            }
        }
    }
}

#[test]
fn every_tool_lists_the_settings_that_it_reads_or_hands_out() {
    let mut studies = all_examples();
    studies.extend(ALL.iter().map(|&tool| Study::new(tool)));
    for invitation in findings(&first_example(&score::TOOL)).invitations {
        studies.push(invitation.study);
    }

    for study in studies {
        let controls = findings(&study).controls;
        for key in controls.keys().chain(study.settings.keys()) {
            let (field, _) = Scope::split(key);
            let is_listed = engine(study.tool).settings.contains(&field);
            assert!(
                is_listed || SHARED_KEYS.contains(&field),
                "{:?} lacks {key}",
                study.tool
            );
        }
    }
}
