//! The `harned` command as its users call it.

use std::fs;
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

    let stdin = child.stdin.as_mut().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[track_caller]
fn json(arguments: &[&str], input: &str) -> Value {
    let output = harned(&[arguments, &["--json"]].concat(), input);
    serde_json::from_slice(&output.stdout)
        .unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)))
}

/// The arguments of a command line in which none has a space.
fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn temporary(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

fn stored(path: &str) -> Value {
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn a_value_may_begin_with_a_minus_sign() {
    let score = words("score - --assigned -2 --u-assigned 0 --sigma-pt 0.5");
    let lab = &json(&score, "lab,value\nA,-1")["groups"][0]["labs"][0];
    assert_eq!(lab["z"], 2.0);
    assert_eq!(lab["en"], Value::Null);

    let budget = words("budget - --model -a^2 --draws 1000");
    assert_eq!(json(&budget, "name,value,u\na,3,0.5")["value"], -9.0);
}

#[test]
fn bad_input_gives_status_2_with_the_place_the_laboratory_and_the_text() {
    let table = "lab,value,u\nPTB,4.01,0.001\nCENAM,4.02,0.0O1";
    let output = harned(&["compare", "-"], table);
    assert_eq!(output.status.code(), Some(2));
    assert_eq!(output.stdout, b"");

    let message = String::from_utf8(output.stderr).unwrap();
    for part in ["line 3", "CENAM", "0.0O1", "letter O"] {
        assert!(message.contains(part), "{message}");
    }
}

#[test]
fn an_unknown_setting_gives_status_2() {
    let misspelt = words("compare - --set estimater=mean");
    let output = harned(&misspelt, "lab,value,u\nA,1,1\nB,2,1");
    assert_eq!(output.status.code(), Some(2));
}

/// The first flags that a refusal offers, as a shell would hand them over.
fn offered_flags(refusal: &Output) -> Vec<String> {
    let message = String::from_utf8_lossy(&refusal.stderr);
    let (_, offer) = message
        .split_once(": --")
        .unwrap_or_else(|| panic!("{message}"));

    let mut flags = Vec::new();
    for flag in offer.lines().next().unwrap().split(" --") {
        let (name, value) = flag.split_once(' ').unwrap();
        flags.extend([format!("--{name}"), value.trim_matches('\'').into()]);
    }
    flags
}

/// In each table the first group's median is 4.02 once the question has its first answer.
#[test]
fn a_refusal_names_the_flags_that_answer_it() {
    let tables = [
        "lab,value\nA,4.00\nA,9.20\nB,4.02\nB,9.22\nC,4.04\nC,9.24",
        "lab,value,uncertainty\nA,4.00,0.01\nB,4.02,0.01\nC,4.04,0.01",
        "lab,E (V),u (mV)\nA,4.00,1\nB,4.02,1\nC,4.04,1",
        "lab,Rep 1,Rep 2\nA,4.00,9.20\nB,4.02,9.22\nC,4.04,9.24",
    ];
    let command = ["score", "-", "--assigned", "median", "--sigma-pt", "0.05"];

    for table in tables {
        let refusal = harned(&command, table);
        assert_eq!(refusal.status.code(), Some(2), "{table}");

        let flags = offered_flags(&refusal);
        let mut answered = command.to_vec();
        answered.extend(flags.iter().map(String::as_str));

        let scored = json(&answered, table);
        assert_eq!(scored["groups"][0]["assigned"], 4.02, "{flags:?}");
    }

    assert_eq!(
        offered_flags(&harned(&["score", "-"], "lab,value\nA,1")),
        ["--assigned", "VALUE"]
    );
}

#[test]
fn a_refusal_of_a_saved_study_names_a_flag_that_run_has() {
    let path = temporary("unassigned.json");
    let mut command = words("score - --assigned 4 --sigma-pt 0.5");
    command.extend(["--save", &path]);
    json(&command, "lab,value\nA,5");

    let mut study = stored(&path);
    study["settings"]["assigned-value"] = "".into();

    let flags = offered_flags(&harned(&["run", "-"], &study.to_string()));
    assert_eq!(flags, ["--set", "assigned-value=VALUE"]);

    let answered = json(
        &["run", "-", "--set", "assigned-value=4.5"],
        &study.to_string(),
    );
    assert_eq!(answered["groups"][0]["labs"][0]["z"], 1.0);
}

#[test]
fn flags_give_the_layout_roles_measurands_and_words_for_not_reported() {
    let table = "c1,c2,c3,c4\nA,4.00,4.04,1.5\nB,4.02,lost,2.5\nC,4.04,4.08,3.5";
    let command = "score - --assigned median --sigma-pt 0.05 --not-reported lost \
        --layout side-by-side --column c4=ignored --measurand c2=first --measurand 3=second \
        --accept measurands-differ";

    let scored = json(&words(command), table);
    assert_eq!(
        scored["reading"]["results"],
        "3 laboratories × 2 measurands"
    );
    assert_eq!(scored["groups"][0]["assigned"], 4.02);
    assert_eq!(scored["groups"][1]["measurand"], "second");
    assert_eq!(scored["groups"][1]["labs"][1]["z"], Value::Null);
}

/// The items' means are 1, 2 and 3 with no scatter within them, so that sₛ is 1.
#[test]
fn the_checks_of_the_test_items_are_in_the_json() {
    let before = temporary("before.csv");
    let items = "item,Rep 1,Rep 2,zork\na,1.0,1.0,7.5\nb,2.0,2.0,7.1\nc,3.0,3.0,7.2";
    fs::write(&before, items).unwrap();

    let after = temporary("after.csv");
    fs::write(&after, "item,Rep 1,Rep 2\nd,2.5,2.5\ne,2.5,2.5").unwrap();

    let mut command = words("score - --assigned 2 --sigma-pt 2 --column homogeneity:zork=ignored");
    command.extend(["--homogeneity", &before, "--stability", &after]);

    let group = &json(&command, "lab,value\nA,1")["groups"][0];
    assert_eq!(
        group["homogeneity"],
        serde_json::json!({"s_s": 1.0, "passes": false})
    );
    assert_eq!(
        group["stability"],
        serde_json::json!({"difference": 0.5, "passes": true})
    );
}

#[test]
fn a_saved_study_and_its_report_run_to_the_same_numbers() {
    let study = temporary("study.json");
    let report = temporary("report.html");
    let mut command = words("compare src/tools/compare/examples/ccqm-k17.csv --draws 5000");
    command.extend(["--save", &study, "--report", &report]);

    let first = json(&command, "");
    assert_eq!(json(&["run", &study], ""), first);
    assert_eq!(json(&["run", &report], ""), first);
}

/// The number at a path of a saved headline, such as `groups/0/labs/@PTB/d`.
#[test]
fn the_key_has_the_title_the_date_and_the_codes_that_a_saved_round_keeps() {
    let [study, key] = ["coded.json", "key.csv"].map(temporary);
    let flags = "score - --assigned 7 --sigma-pt 1 --set codes=yes --set deadline=2027-03-01";
    let saving = [words(flags), vec!["--save", &study, "--key", &key]].concat();
    json(&saving, "lab,value\nFaro,7.1\nBraga,6.9");
    let first = fs::read_to_string(&key).unwrap();

    // Another secret would give other codes, were they not stored.
    let mut round = stored(&study);
    round["title"] = "Spring".into();
    round["settings"]["code-secret"] = "another".into();
    json(&["run", "-", "--key", &key], &round.to_string());

    let second = fs::read_to_string(&key).unwrap();
    assert_eq!(second, first.replace("Proficiency test", "Spring"));
    let faro: Vec<&str> = second.lines().nth(1).unwrap().split(',').collect();
    assert_eq!([faro[0], &faro[1][..3]], ["Faro", "Lab"]);
    assert_eq!(faro[2..], ["2027-03-01", "Spring"]);

    let uncoded = harned(&["run", &study, "--set", "codes=", "--key", &key], "");
    assert_eq!(uncoded.status.code(), Some(2));
}

fn number_at(results: &Value, path: &str) -> Option<f64> {
    let mut node = results;
    for step in path.split('/') {
        node = match (node.as_array(), step.strip_prefix('@')) {
            (Some(labs), Some(name)) => labs.iter().find(|lab| lab["lab"] == name)?,
            (Some(items), None) => items.get(step.parse::<usize>().ok()?)?,
            (None, _) => node.get(step)?,
        };
    }
    node.as_f64()
}

/// Holds the results of now to each of the `count` numbers that the file had when it was saved.
#[track_caller]
fn assert_gives_saved_results(file: &str, count: usize) {
    let results = json(&["run", file], "");
    let study = stored(file);
    let headline = study["saved"]["headline"].as_object().unwrap();
    assert_eq!(headline.len(), count, "{file}");

    for (path, saved) in headline {
        let saved = saved.as_f64().unwrap();
        let Some(now) = number_at(&results, path) else {
            panic!("{file}: {path} was {saved} and is absent");
        };

        // No wider than the difference that the command itself points out.
        let tolerance = 1e-9 * saved.abs() + 1e-14 * now.abs().min(1.0);
        assert!(
            (now - saved).abs() <= tolerance,
            "{file}: {path} was {saved} and is {now}"
        );
    }
}

/// The files in `format-1` are never edited. Each holds the results that it had when it was saved.
#[test]
fn every_released_file_still_gives_its_saved_results() {
    let counts = [
        ("ph", 27),
        ("compare", 224),
        ("score", 81),
        ("budget", 14),
        ("meter", 4),
        ("check", 4),
        ("entry", 0),
    ];
    for (tool, count) in counts {
        assert_gives_saved_results(&format!("tests/format-1/{tool}.harned.json"), count);
    }

    let link = fs::read_to_string("tests/format-1/link.txt").unwrap();
    assert_eq!(
        json(&["run", "-"], &link)["groups"],
        json(&["run", "tests/format-1/report.html"], "")["groups"]
    );
}

#[test]
fn every_file_of_format_2_still_gives_its_saved_results() {
    for (name, count) in [("side-by-side", 26), ("answered", 11), ("migrated", 9)] {
        let file = format!("tests/format-2/{name}.harned.json");
        assert_gives_saved_results(&file, count);

        // The first laboratory is the same, and so is its score to the last bit.
        let saved = &stored(&file)["saved"]["headline"]["groups/0/labs/@Alva/z"];
        let now = &json(&["run", &file], "")["groups"][0]["labs"][0]["z"];
        assert_eq!(now.as_f64().unwrap(), *saved, "{name}");
    }
}

#[test]
fn a_stored_log_certificate_and_table_of_sources_still_give_their_saved_results() {
    for (name, count) in [("logged", 9), ("certified", 12), ("sources", 14)] {
        assert_gives_saved_results(&format!("tests/format-2/{name}.harned.json"), count);
    }
}

#[test]
fn the_help_needs_no_manual_and_a_study_lists_its_own_settings() {
    for tool in ["ph", "certify", "compare", "score", "budget", "run"] {
        let help = String::from_utf8(harned(&[tool, "--help"], "").stdout).unwrap();
        assert!(
            help.contains("--settings") && !help.contains(".md"),
            "{help}"
        );
    }

    let log = "src/tools/ph/examples/logged-carbonate.csv";
    let listed = String::from_utf8(harned(&["ph", log, "--settings"], "").stdout).unwrap();
    assert!(listed.contains("window-from@carbonate, 25 °C") && listed.contains("time-zero: "));
}

#[test]
fn a_certificate_is_written_from_flags_alone() {
    let file = format!("{}/certificate.html", env!("CARGO_TARGET_TMPDIR"));
    let flags = [
        "certify",
        "--value",
        "6.865",
        "--u",
        "0.001",
        "--differential",
        "-",
    ];
    let readings = "Bottle,ΔE (µV)\n1,-58.16\n2,-60.16";

    let refusal = String::from_utf8(harned(&flags, readings).stderr).unwrap();
    assert!(refusal.contains("--temperature VALUE"), "{refusal}");

    // 59.16 µV is 0.001 in pH.
    let more = ["--temperature", "25", "--certificate", &file];
    assert!(
        harned(&[&flags[..], &more].concat(), readings)
            .status
            .success()
    );
    assert!(std::fs::read_to_string(&file).unwrap().contains("6.8660"));
}

#[test]
fn a_saved_number_that_differs_now_is_pointed_out() {
    let file = "tests/format-2/answered.harned.json";
    let mut study = stored(file);
    study["saved"]["headline"]["groups/0/labs/@Coro/z"] = (-1.5).into();

    let unchanged = json(&["run", file], "");
    let changed = json(&["run", "-"], &study.to_string());
    assert_eq!(changed["groups"], unchanged["groups"]);

    let mut added = changed["notes"].as_array().unwrap().clone();
    added.retain(|note| !unchanged["notes"].as_array().unwrap().contains(note));
    let expected = "Results differ from those saved with Harned 0.1.0, which may be on a \
        certificate: group 1, Coro z was −1.5 and is now −1.";
    assert_eq!(added, [expected]);
}

#[test]
fn validation_passes() {
    let output = harned(&["validate"], "");
    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(0), "{printed}");
    assert!(printed.contains("checks pass"), "{printed}");
}

#[test]
fn any_number_of_threads_gives_the_same_digits_and_no_bar_into_a_pipe() {
    let table = "src/tools/compare/examples/ccqm-k17.csv";
    let [one, three] = ["1", "3"].map(|threads| {
        Command::new(env!("CARGO_BIN_EXE_harned"))
            .args([
                "compare", table, "--seed", "5", "--draws", "50000", "--json",
            ])
            .args(["--uncertainty", "random-effects", "--set", "slow-rows=yes"])
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap()
    });

    assert!(one.status.success());
    assert_eq!(one.stdout, three.stdout);
    assert!(one.stderr.is_empty());
}
