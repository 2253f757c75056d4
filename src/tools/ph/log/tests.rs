//! All logs here are synthetic: at 25 °C, with E⁰ = 0.2224 V and pa = 10.12 − 0.4 m at time zero.

use std::fmt::Write;

use crate::report::figure::Mark;
use crate::stats::distribution::coverage_factor_95;
use crate::stats::random::Stream;
use crate::study::Study;
use crate::table::time::clock_text;
use crate::testing::assert_close;
use crate::tools::compute;
use crate::tools::ph::TOOL;
use crate::tools::ph::results::Results;
use crate::tools::ph::solutions::named_in;
use crate::tools::tests::support::*;

/// The Nernst slope.
const K: f64 = 0.059_159_35;
const E0: f64 = 0.2224;
const PA0: f64 = 10.12;
const MOLALITIES: [f64; 3] = [0.005, 0.01, 0.015];

/// In volts for each minute.
const DRIFT: f64 = 2e-6;

const TIME_ZERO: (&str, &str) = ("cell-reading", "time-zero");

#[test]
fn a_cell_counts_once_in_the_conventional_budget_and_in_full_propagation() {
    let mut once = String::from("solution,cell,t (°C),m,E (V)\n");
    for (cell, offset) in [3e-5, -4e-5, 2e-5, 1e-5].into_iter().enumerate() {
        let m = [0.005, 0.01, 0.015, 0.02][cell];
        writeln!(once, "buffer,C{cell},25,{m},{}", potential(m) + offset).unwrap();
    }
    let (_, rows) = once.split_once('\n').unwrap();
    let twenty_times = once.clone() + &rows.repeat(19);

    for propagation in ["residuals", "stated"] {
        let settings = [("propagation", propagation), ("u-potential", "0.00002")];
        let [once, logged] = [&once, &twenty_times].map(|table| run(table, &settings));

        assert_close(
            number(&logged, "/groups/0/u_pa0"),
            number(&once, "/groups/0/u_pa0"),
            1e-12,
        );
        assert_close(propagated(&logged).u, propagated(&once).u, 1e-12);
    }
}

#[test]
fn the_window_gives_the_mean_and_the_line_gives_time_zero() {
    let log = long("Time (min)", |minutes| minutes.to_string());

    assert_close(pa0(&run(&log, &[])), PA0 + 105.0 * DRIFT / K, 1e-6);
    assert_close(pa0(&run(&log, &[TIME_ZERO])), PA0, 1e-6);

    let window = [
        ("window-from", "2 h"),
        ("window-to@carbonate, 25 °C", "140"),
    ];
    assert_close(pa0(&run(&log, &window)), PA0 + 130.0 * DRIFT / K, 1e-6);

    assert_refused(
        &run(&log, &[("window-from", "200")]),
        &["C0", "no reading in the time window"],
    );
    assert_refused(
        &run(&log, &[("window-from", "soon")]),
        &["“soon” is not a number"],
    );
}

#[test]
fn a_drift_is_said_with_its_size_and_time_zero_is_offered() {
    let drifting = run(&long("t/min", |minutes| minutes.to_string()), &[]);
    assert_noted(
        &drifting,
        &["significant in C0, C1 and C2, by up to 180 µV"],
    );

    let extrapolated = after_choosing(drifting, "Take the buffer cells back");
    assert_close(pa0(&extrapolated), PA0, 1e-6);

    let plot = figure(&extrapolated, "Potential against time");
    let from_zero = plot
        .marks
        .iter()
        .filter(|mark| matches!(mark, Mark::Line { points, .. } if points[0] == (0.0, 0.0)));
    assert_eq!(from_zero.count(), 3);
}

#[test]
fn the_standard_error_at_time_zero_adds_to_the_cell() {
    // Residuals of +d, −2d, +d at 60, 120 and 180 give s = √6 d, and u = s √(1/3 + 2) at zero.
    let mut log = String::from("solution,cell,time (min),t (°C),m,E (V)\n");
    for m in MOLALITIES {
        for (minutes, residual) in [(60, 1e-5), (120, -2e-5), (180, 1e-5)] {
            writeln!(
                log,
                "buffer,{m},{minutes},25,{m},{}",
                potential(m) + residual
            )
            .unwrap();
        }
    }
    let study = run(&log, &[TIME_ZERO, ("u-e0", "0"), ("propagation", "stated")]);
    let u_cell = 14_f64.sqrt() * 1e-5 / K;

    assert_close(number(&study, "/groups/0/u_pa0"), u_cell, 1e-9);
    // The molalities are spaced as the times are.
    assert_close(propagated(&study).u, u_cell * (7.0_f64 / 3.0).sqrt(), 1e-9);
}

#[test]
fn clock_times_pass_midnight_and_need_their_start() {
    let clock = |minutes: u32| clock_text(f64::from((22 * 60 + minutes) % 1440 * 60));
    let undated = long("Uhrzeit", clock);
    let dated = long("Stamp", |minutes| {
        format!(
            "2026-03-0{} {}",
            4 + (22 * 60 + minutes) / 1440,
            clock(minutes)
        )
    });

    for log in [undated, dated] {
        let unstarted = run(&log, &[TIME_ZERO]);
        assert_refused(&unstarted, &["When did the hydrogen begin"]);
        let from_first = after_choosing(unstarted, "With the first reading, at 23:00");
        assert_close(pa0(&from_first), PA0 + 60.0 * DRIFT / K, 1e-6);

        assert_close(pa0(&run(&log, &[TIME_ZERO, ("start", "22:00")])), PA0, 1e-6);
        let window = [("window-from", "23:50"), ("window-to", "0:10")];
        assert_close(pa0(&run(&log, &window)), PA0 + 120.0 * DRIFT / K, 1e-6);
    }
}

#[test]
fn a_date_that_reads_two_ways_is_a_question() {
    let log = long("Date,Time", |minutes| {
        let since_midnight = 22 * 60 + minutes;
        let clock = clock_text(f64::from(since_midnight % 1440 * 60));
        format!("0{}/03/2026,{clock}", 4 + since_midnight / 1440)
    });
    let asked = run(&log, &[TIME_ZERO, ("start", "22:00")]);

    assert_refused(&asked, &["day or the month"]);
    assert_close(
        pa0(&after_choosing(asked, "The day comes first")),
        PA0,
        1e-6,
    );
}

#[test]
fn times_without_labels_are_a_question() {
    let log = long("Time (min)", |minutes| minutes.to_string()).replace(",cell,", ",Messplatz,");
    let asked = run(&log, &[]);
    assert_refused(&asked, &["no column names the cells"]);

    for answer in ["The cells are named in", "Rows of one molality"] {
        assert_noted(&after_choosing(asked.clone(), answer), &["counts once"]);
    }
    assert_eq!(
        cell_count(&after_choosing(asked, "Each row is a separate")),
        30
    );
}

#[test]
fn labels_under_an_unknown_header_are_a_question_even_without_times() {
    let log = long("Scan", |minutes| minutes.to_string()).replace(",cell,", ",Messplatz,");
    let asked = run(&log, &[]);

    let five_scans = Vec::from_iter(log.lines().take(16)).join("\n");
    assert_refused(&run(&five_scans, &[]), &["Many rows have one buffer"]);
    assert_refused(&asked, &["Many rows have one buffer"]);
    assert_eq!(
        cell_count(&after_choosing(
            asked,
            "The cells are named in column “Messplatz”"
        )),
        3
    );
}

#[test]
fn a_column_for_each_cell_is_described_by_its_header_by_rows_or_by_fields() {
    let headers = [
        "Time (min),T (°C),carbonate 0.005 mol/kg (mV),carbonate 0.01 mol/kg (mV),carbonate 15 \
         mmol/kg (mV)",
        "Time (min),T (°C),E1,E2,E3\nSolution,,carbonate,carbonate,carbonate\n\
         m (mol/kg),,0.005,0.01,0.015",
    ];
    for header in headers {
        assert_close(pa0(&run(&wide(header), &[TIME_ZERO])), PA0, 1e-6);
    }

    let bare = wide("Time (min),T (°C),Cell 1 (mV),Cell 2 (mV),Cell 3 (mV)");
    assert_refused(
        &run(&bare, &[]),
        &["Give each its solution", "Give each its molality"],
    );
    let described = [
        TIME_ZERO,
        ("solution", "carbonate"),
        ("molality@Cell 1", "0.005"),
        ("molality@Cell 2", "0.01"),
        ("molality@Cell 3", "0.015"),
    ];
    assert_close(pa0(&run(&bare, &described)), PA0, 1e-6);
}

#[test]
fn the_bath_and_the_barometer_are_known_by_their_units_and_the_room_is_not_the_bath() {
    let cells = "borax 0.005 m (mV),borax 0.01 m (mV),borax 0.015 m (mV)";
    let plain = wide(&format!("Scan,Pt100 (°C),{cells}"));
    assert_close(pa0(&run(&plain, &[])), PA0 + 105.0 * DRIFT / K, 1e-6);

    // 104 494.82 Pa less the vapour pressure is the standard pressure.
    let in_room = wide(&format!(
        "Time (min),Raumtemperatur (°C),Pamb (mbar),Bad (°C),{cells}"
    ));
    let in_room = in_room.replace(",25,", ",21.3,1044.9482,25,");
    assert_close(pa0(&run(&in_room, &[TIME_ZERO])), PA0, 1e-6);
}

#[test]
fn words_in_a_header_tell_buffers_apart_unless_they_tell_cells_apart() {
    let lots = [
        "HCl 0.01",
        "borax lot A 0.005",
        "borax lot A 0.01",
        "C7 borax B2 5 mmol/kg",
        "borax B2 0.01",
    ];
    let expected = ["HCl", "borax lot A", "borax lot A", "borax B2", "borax B2"];
    assert_eq!(named_in(&lots), expected.map(Some));

    let cells = [
        "Cell HCl 1",
        "A2-HCl",
        "borax C1 0.005",
        "borax C2 0.01",
        "Tris-HCl 0.01",
    ];
    assert_eq!(
        named_in(&cells),
        ["HCl", "HCl", "borax", "borax", "Tris-HCl"].map(Some)
    );
}

#[test]
fn a_stopwatch_and_a_twelve_hour_clock_run_on() {
    let stopwatch = long("Time (mm:ss)", |minutes| format!("{minutes}:00"));
    assert_close(pa0(&run(&stopwatch, &[TIME_ZERO])), PA0, 1e-6);

    let dial = long("Time", |minutes| {
        format!("{}:{:02}", (10 + minutes / 60) % 12 + 1, minutes % 60)
    });
    assert_close(
        pa0(&run(&dial, &[TIME_ZERO, ("start", "11:00")])),
        PA0,
        1e-6,
    );
    assert_noted(
        &run(&dial, &[TIME_ZERO, ("start", "23:00")]),
        &["13 h before the first reading"],
    );
}

#[test]
fn the_proposed_window_leaves_out_the_approach() {
    let mut log = String::from("solution,cell,time (min),t (°C),m,E (V)\n");
    for minutes in 0..200 {
        for m in MOLALITIES {
            let approach = 1e-3 * (-f64::from(minutes) / 10.0).exp();
            writeln!(
                log,
                "buffer,{m},{minutes},25,{m},{:.7}",
                potential(m) - approach
            )
            .unwrap();
        }
    }
    let whole = run(&log, &[]);
    assert_noted(&whole, &["have not settled"]);
    assert!(PA0 - pa0(&whole) > 8e-4);

    let settled = after_choosing(whole, "Use ");
    assert_close(pa0(&settled), PA0, 3e-5);
    assert!(
        report(&settled)
            .notes
            .iter()
            .all(|note| !note.text.contains("have not settled"))
    );
}

#[test]
fn readings_on_a_ramp_are_a_question() {
    let mut log = long("Time (min)", |minutes| minutes.to_string());
    for (cell, m) in MOLALITIES.into_iter().enumerate() {
        writeln!(log, "carbonate,C{cell},200,31.4,{m},0.95").unwrap();
    }
    let asked = run(&log, &[TIME_ZERO]);

    assert_refused(&asked, &["The bath stays at 25 °C"]);
    assert_close(pa0(&after_choosing(asked, "Leave them out")), PA0, 1e-6);
}

#[test]
fn a_spike_and_a_whole_cell_can_be_left_out() {
    let log = long("Time (min)", |minutes| minutes.to_string());
    let reading = format!("{:.9}", potential(0.01) + 100.0 * DRIFT);
    let spiked = run(&log.replace(&reading, "0.95"), &[TIME_ZERO]);

    assert_noted(&spiked, &["stand far out", "line 15 (C1)"]);
    assert_close(
        pa0(&after_choosing(spiked, "Leave out the spikes")),
        PA0,
        1e-6,
    );

    assert_eq!(cell_count(&run(&log, &[("cells-left-out", "C1")])), 2);
    assert_refused(
        &run(&log, &[("cells-left-out", "C7")]),
        &["no logged cell is called “C7”"],
    );
}

#[test]
fn a_mistyped_label_is_pointed_out() {
    let log = long("Time (min)", |minutes| minutes.to_string()).replace("C1,100", "Cl,100");
    assert_noted(
        &run(&log, &[]),
        &["Cell Cl, carbonate, 25 °C has far fewer readings"],
    );
}

#[test]
fn time_zero_is_refused_for_cells_that_were_read_once() {
    let table = "solution,t (°C),m,E (V)\nbuffer,25,0.005,0.957\nbuffer,25,0.01,0.939";
    assert_refused(&run(table, &[TIME_ZERO]), &["time zero needs"]);
}

#[test]
fn simulated_logs_are_covered_by_their_95_percent_interval_that_often() {
    const RUNS: u32 = 1000;
    let true_ph = PA0 - 0.510_80 * 0.1_f64.sqrt() / (1.0 + 1.5 * 0.1_f64.sqrt());

    let mut stream = Stream::new(17, 0);
    let mut covered = [0; 3];
    for _ in 0..RUNS {
        let mut study = study(&TOOL, &simulated(&mut stream), &SIMULATED_SETTINGS);
        let conventional = results(&study)["groups"][0].clone();
        let error = (conventional["ph"].as_f64().unwrap() - true_ph).abs();
        covered[0] += u32::from(error <= 2.0 * conventional["u_ph"].as_f64().unwrap());

        for (count, scatter) in covered[1..].iter_mut().zip(["residuals", "stated"]) {
            study.set("propagation", scatter);
            let full = propagated(&study);
            *count += u32::from(error <= coverage_factor_95(full.dof) * full.u);
        }
    }

    // Three standard errors of a share of 95 % in 1 000 are 2.1 %. The conventional budget counts
    // the cells' scatter twice, and so may cover more.
    let [conventional, residuals, stated] =
        covered.map(|count| 100.0 * f64::from(count) / f64::from(RUNS));
    assert!(conventional > 92.9, "{conventional}");
    assert_close(residuals, 95.0, 2.1);
    assert_close(stated, 95.0, 2.1);
}

const SIMULATED_SETTINGS: [(&str, &str); 7] = [
    TIME_ZERO,
    ("ionic-strength", "0.1"),
    ("u-potential", "0"),
    ("u-electrode", "0.00003"),
    ("u-temperature", "0.005"),
    ("u-hcl", "0.000003"),
    ("u-chloride", "0"),
];

/// Four acid cells and six of carbonate, each read ten times, with the errors that are stated above
/// and 5 µV of noise.
fn simulated(stream: &mut Stream) -> String {
    let celsius = 25.0 + 0.005 * stream.normal();
    let acid = 0.01 + 3e-6 * stream.normal();

    let mut log = String::from("solution,cell,time (min),t (°C),m,E (V)\n");
    for cell in 0..10 {
        let is_acid = cell < 4;
        let m = if is_acid { acid } else { MOLALITIES[cell % 3] };
        let electrode = 3e-5 * stream.normal();

        for minutes in (60..=150).step_by(10) {
            let (solution, volts) = if is_acid {
                ("HCl", E0 - 2.0 * K * (0.01_f64 * 0.904_39).log10())
            } else {
                ("carbonate", potential(m) + DRIFT * f64::from(minutes))
            };
            let read = volts + electrode + 5e-6 * stream.normal();
            writeln!(
                log,
                "{solution},C{cell},{minutes},{celsius:.5},{m:.8},{read:.8}"
            )
            .unwrap();
        }
    }
    log
}

fn potential(molality: f64) -> f64 {
    E0 + K * (PA0 - 0.4 * molality - molality.log10())
}

/// Three drifting cells, read from the 60th minute to the 150th.
fn long(time_header: &str, time: impl Fn(u32) -> String) -> String {
    let mut log = format!("solution,cell,{time_header},T (°C),m (mol/kg),E (V)\n");

    for minutes in (60..=150).step_by(10) {
        for (cell, m) in MOLALITIES.into_iter().enumerate() {
            let volts = potential(m) + DRIFT * f64::from(minutes);
            writeln!(log, "carbonate,C{cell},{},25,{m},{volts:.9}", time(minutes)).unwrap();
        }
    }
    log
}

/// The same with a column for each, in millivolts.
fn wide(header: &str) -> String {
    let mut log = header.to_owned();

    for minutes in (60..=150).step_by(10) {
        write!(log, "\n{minutes},25").unwrap();
        for m in MOLALITIES {
            write!(
                log,
                ",{:.6}",
                1000.0 * (potential(m) + DRIFT * f64::from(minutes))
            )
            .unwrap();
        }
    }
    log
}

fn run(table: &str, settings: &[(&str, &str)]) -> Study {
    let entered = [("e0", "0.2224"), ("u-e0", "0.00005")];
    study(&TOOL, table, &[&entered, settings].concat())
}

#[track_caller]
fn pa0(run: &Study) -> f64 {
    number(run, "/groups/0/pa0")
}

struct Propagated {
    u: f64,
    dof: f64,
}

fn propagated(run: &Study) -> Propagated {
    look_into(run, |results| {
        let budget = &results.full.as_ref().unwrap().budgets[0];
        Propagated {
            u: budget.result.u,
            dof: budget.dof,
        }
    })
}

fn cell_count(run: &Study) -> usize {
    look_into(run, |results| results.cells.len())
}

fn look_into<T>(run: &Study, look: impl Fn(&Results) -> T) -> T {
    let computed = compute(run, None);
    let results: &dyn std::any::Any = computed
        .results()
        .unwrap_or_else(|| panic!("{}", problems(run)));
    look(results.downcast_ref().unwrap())
}
