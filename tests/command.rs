//! The `harned` command as its users call it.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

fn harned(arguments: &[&str], input: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_harned"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn json(arguments: &[&str], input: &str) -> Value {
    let output = harned(&[arguments, &["--json"]].concat(), input);
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

#[test]
fn a_value_may_begin_with_a_minus_sign() {
    let scored = json(&["score", "-", "--assigned", "-2", "--u-assigned", "0", "--sigma-pt", "0.5"], "lab,value\nA,-1");
    assert_eq!(
        (&scored["groups"][0]["labs"][0]["z"], &scored["groups"][0]["labs"][0]["en"]),
        (&2.0.into(), &Value::Null)
    );
    assert_eq!(json(&["budget", "-", "--model", "-a^2", "--draws", "1000"], "name,value,u\na,3,0.5")["value"], -9.0);
}

#[test]
fn bad_input_gives_status_2_with_the_place_the_laboratory_and_the_text() {
    let output = harned(&["compare", "-"], "lab,value,u\nPTB,4.01,0.001\nCENAM,4.02,0.0O1");
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.code() == Some(2) && output.stdout.is_empty());
    assert!(["line 3", "CENAM", "0.0O1", "letter O"].iter().all(|part| message.contains(part)), "{message}");
    assert_eq!(
        harned(&["compare", "-", "--set", "estimater=mean"], "lab,value,u\nA,1,1\nB,2,1").status.code(),
        Some(2)
    );
}

#[test]
fn a_saved_study_and_its_report_run_to_the_same_numbers() {
    let [study, report] = ["study.json", "report.html"].map(|name| format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")));
    let first = json(
        &["compare", "src/study/examples/ccqm-k17.csv", "--draws", "5000", "--save", &study, "--report", &report],
        "",
    );
    assert_eq!(json(&["run", &study], ""), first);
    assert_eq!(json(&["run", &report], ""), first);
}

/// The files in `format-1` are never edited. Each holds the results that it had when it was saved.
#[test]
fn every_released_file_still_gives_its_saved_results() {
    for tool in ["ph", "compare", "score", "budget", "meter", "check", "entry"] {
        let notes = json(&["run", &format!("tests/format-1/{tool}.harned.json")], "")["notes"].to_string();
        assert!(!notes.contains("Results differ"), "{tool}: {notes}");
    }
    let link = std::fs::read_to_string("tests/format-1/link.txt").unwrap();
    assert_eq!(json(&["run", "-"], &link)["groups"], json(&["run", "tests/format-1/report.html"], "")["groups"]);
}

#[test]
fn validation_passes() {
    let output = harned(&["validate"], "");
    assert!(output.status.success() && String::from_utf8(output.stdout).unwrap().contains("checks pass"));
}
