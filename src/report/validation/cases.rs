//! The examples, typed as their sources print them.

use super::{Case, Check};
use crate::ph::conventional::Conventional;
use crate::report::json;
use crate::stats::root_sum_of_squares;
use crate::study::examples::Example;
use crate::study::tools::{Results, budget, compare};
use crate::study::{Study, Tool, import};
use crate::uncertainty::Shape;

const TEMPERATURES: [&str; 3] = ["15 °C", "25 °C", "37 °C"];

pub fn cases() -> Vec<Case> {
    vec![
        k17_reference_values(),
        k17_acidity_budget(),
        k17_standard_potential_budget(),
        k19_link(),
        k19_bottles(),
        quam_components(),
        quam_kragten(),
        electrode(),
        dominant_rectangle(),
        harned_run(),
        pbmc(),
        scores(),
    ]
}

fn study(tool: Tool, table: &str, settings: &[(&str, &str)]) -> Study {
    let mut study = Study::blank(tool);
    if let Some((kind, Ok(sheet))) = tool.tables().first().map(|kind| (kind, import::from_text(table, kind))) {
        *study.sheet_mut(kind.key) = sheet;
    }
    with(study, settings)
}

fn example(tool: Tool, index: usize, settings: &[(&str, &str)]) -> Study {
    with(Example::of(tool).nth(index).map_or(Study::blank(tool), Example::study), settings)
}

fn with(mut study: Study, settings: &[(&str, &str)]) -> Study {
    settings.iter().chain(&[("seed", "1")]).for_each(|(key, value)| study.set(key, value));
    study
}

fn check(
    quantity: impl Into<String>,
    printed: &'static str,
    probe: impl Fn(&Results) -> Option<f64> + 'static,
) -> Check {
    Check {
        quantity: quantity.into(),
        printed,
        correction: None,
        tolerance: None,
        probe: Box::new(move |results, _| probe(results)),
    }
}

/// Of a number in the results' JSON.
fn at(quantity: impl Into<String>, printed: &'static str, path: impl Into<String>) -> Check {
    let path = path.into();
    Check {
        probe: Box::new(move |results, tally| json::headline(&json::of(results, tally)).get(&path).copied()),
        ..check(quantity, printed, |_| None)
    }
}

impl Check {
    fn but(self, expected: &'static str, why: &'static str) -> Self {
        Self { correction: Some((expected, why)), ..self }
    }

    fn within(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }
}

fn k17_reference_values() -> Case {
    const OWN: &str = "Misprint: this follows from the report's own Table A2.";
    let of = |group: usize, name: &str, key: &str, printed| {
        at(format!("{name} at {}", TEMPERATURES[group]), printed, format!("groups/{group}/{key}"))
    };
    let checks = vec![
        of(0, "Reference value", "reference", "4.0093"),
        of(0, "Its u", "u_reference", "0.00089"),
        of(0, "Birge ratio", "birge_ratio", "2.85"),
        of(1, "Reference value", "reference", "4.0156"),
        of(1, "Its u", "u_reference", "0.00109").but("0.00108", OWN),
        of(1, "Birge ratio", "birge_ratio", "3.08"),
        of(2, "Reference value", "reference", "4.0343"),
        of(2, "Its u", "u_reference", "0.00125").but("0.00127", OWN),
        of(2, "Birge ratio", "birge_ratio", "3.02").but("3.10", OWN),
    ];
    let study = example(Tool::Compare, 0, &[("estimator", "weighted-mean-birge"), ("uncertainty", "independent")]);
    Case { title: "CCQM-K17: reference values", remark: "Table A8, from the results of Table A2", study, checks }
}

fn first_group(results: &Results) -> Option<&Conventional> {
    if let Results::Ph(results) = results { results.evaluated.first() } else { None }
}

/// The sizes of a source's sensitivity and contribution, in the budget of pa if there is one, else of E⁰.
fn budget_row(results: &Results, source: &str) -> Option<(f64, f64)> {
    let group = first_group(results)?;
    let (model, budget) = group.extrapolation.as_ref().map(|fit| &fit.pa_budget).or(group.e0_budget.as_ref())?;
    budget
        .lines(model)
        .find(|line| line.input.name == source)
        .map(|line| (line.sensitivity.abs(), line.contribution().abs()))
}

fn sensitivity(source: &'static str, printed: &'static str) -> Check {
    check(format!("{source}: sensitivity"), printed, move |results| Some(budget_row(results, source)?.0))
}

fn contribution(source: &'static str, printed: &'static str) -> Check {
    check(format!("{source}: contribution"), printed, move |results| Some(budget_row(results, source)?.1))
}

fn k17_acidity_budget() -> Case {
    let rows = [
        ("Cell potential", "16.9", "1.7·10⁻⁴"),
        ("Standard potential", "16.9", "9·10⁻⁴"),
        ("Temperature", "0.022", "1.8·10⁻⁴"),
        ("Chloride molality", "86.9", "1.9·10⁻⁴"),
        ("Electrode variation", "16.9", "3.4·10⁻⁴"),
        ("Pressure", "2.2·10⁻⁶", "7·10⁻⁶"),
    ];
    let mut checks: Vec<Check> = rows
        .into_iter()
        .flat_map(|(source, slope, part)| [sensitivity(source, slope), contribution(source, part)])
        .collect();
    checks.push(
        check("u(pa)", "0.0011", |results| Some(first_group(results)?.extrapolation.as_ref()?.pa_budget.1.result.u))
            .but("0.0010", "Misprint: the printed rows add up to 0.00101."),
    );
    let settings = [
        ("e0", "0.2"),
        ("u-e0", "5.2e-5"),
        ("u-potential", "1e-5"),
        ("u-electrode", "2e-5"),
        ("u-temperature", "0.008"),
        ("u-pressure", "3"),
        ("u-chloride", "2.2e-6"),
    ];
    let study = study(
        Tool::Ph,
        "solution,t/°C,m/(mol/kg),E/V,p/Pa\nbuffer,25,0.005,0.6,101000\nbuffer,25,0.01,0.582,101000",
        &settings,
    );
    Case { title: "CCQM-K17: budget of the acidity function", remark: "Table A3", study, checks }
}

fn k17_standard_potential_budget() -> Case {
    let checks = vec![
        contribution("Cell potential", "2·10⁻⁵"),
        sensitivity("Temperature", "8·10⁻⁴"),
        sensitivity("Acid molality", "5.1").but(
            "4.9",
            "The report holds γ± fixed. It falls by 0.044 % for each 1 % of molality, and 5.14 × 0.956 is 4.9.",
        ),
        contribution("Electrode variation", "1·10⁻⁵"),
        sensitivity("Pressure", "1.3·10⁻⁷"),
        at("u(E⁰)", "5.2·10⁻⁵", "groups/0/u_e0")
            .but("5.4·10⁻⁵", "Misprint: the printed rows add up to 5.6·10⁻⁵; with 4.9 for 5.1, to 5.4·10⁻⁵.")
            .within(1e-6),
    ];
    let settings = [
        ("u-potential", "2e-5"),
        ("u-electrode", "1e-5"),
        ("u-temperature", "0.008"),
        ("u-pressure", "3"),
        ("u-hcl", "1e-5"),
    ];
    Case {
        title: "CCQM-K17: budget of E⁰",
        remark: "Table A4",
        study: study(Tool::Ph, "solution,t/°C,m/(mol/kg),E/V,p/Pa\nHCl,25,0.01,0.464,101000", &settings),
        checks,
    }
}

fn comparison(results: &Results) -> Option<&compare::Results> {
    if let Results::Compare(results) = results { Some(results) } else { None }
}

fn k19_link() -> Case {
    const MEANS: [[&str; 5]; 3] = [
        ["9.3216", "0.00042", "9.3315", "0.00058", "−0.0006"],
        ["9.2297", "0.00043", "9.2389", "0.00058", "−0.0003"],
        ["9.1421", "0.00032", "9.1510", "0.00060", "0.0000"],
    ];
    const DEGREES: [(&str, [(&str, &str); 3]); 5] = [
        ("INMETRO", [("−0.0071", "0.0083"), ("−0.0025", "0.0051"), ("0.0031", "0.0089")]),
        ("NIM", [("0.0064", "0.0042"), ("0.0073", "0.0043"), ("0.0082", "0.0046")]),
        ("DFM", [("0.0031", "0.0031"), ("0.0040", "0.0033"), ("0.0040", "0.0040")]),
        ("LNE", [("−0.0085", "0.0057"), ("−0.0071", "0.0048"), ("−0.0069", "0.0059")]),
        ("NIST", [("0.0016", "0.0030"), ("0.0017", "0.0029"), ("0.0006", "0.0037")]),
    ];
    let mut checks = Vec::new();
    for (index, celsius) in TEMPERATURES.into_iter().enumerate() {
        let group = 3 + index;
        let link = move |results: &Results| {
            comparison(results)?
                .evaluation
                .groups
                .get(group)?
                .link
                .as_ref()
                .and_then(|link| Some((link.v_s, link.in_root?)))
        };
        for (part, name) in ["Anchors' mean in K19", "Its u", "Anchors' mean in K19.1", "Its u", "Anchors' d in K19"]
            .into_iter()
            .enumerate()
        {
            checks.push(check(format!("{name} at {celsius}"), MEANS[index][part], move |results| {
                link(results)
                    .map(|(v_s, (v_r, v_kc))| [v_r.value, v_r.u, v_s.value, v_s.u, v_r.value - v_kc.value][part])
            }));
        }
        for (lab, printed) in DEGREES {
            checks.push(at(
                format!("D of {lab} at {celsius}"),
                printed[index].0,
                format!("groups/{group}/labs/@{lab}/d"),
            ));
            let as_printed = move |results: &Results| {
                let own =
                    comparison(results)?.network.groups[group].entries.iter().position(|entry| entry.lab == lab)?;
                let u = comparison(results)?.evaluation.groups[group].deviations[own]?.u_independent;
                Some(2.0 * root_sum_of_squares([u, 3_f64.sqrt() * link(results)?.0.u]))
            };
            checks.push(check("Its U, with the anchors' u doubled", printed[index].1, as_printed).within(1e-4));
        }
    }
    let why = "The report's eq. 12 gives this. Its printed U follow only if the anchors' mean enters with twice its standard uncertainty. Harned follows the equation.";
    checks.push(
        at("U(D) of NIST at 25 °C, as Harned reports it", "0.0029", "groups/4/labs/@NIST/expanded_u")
            .but("0.0021", why),
    );
    Case {
        title: "CCQM-K19.1: the link to CCQM-K19",
        remark: "Tables 9 to 14",
        study: example(Tool::Compare, 1, &[]),
        checks,
    }
}

fn k19_bottles() -> Case {
    let bottle = |(table, item, name, printed): (usize, usize, &str, &'static str)| {
        check(format!("|ΔpH| of bottle {name}"), printed, move |results| {
            if let Results::Score(round) = results {
                Some(round.differentials.get(table)?.items.get(item)?.2)
            } else {
                None
            }
        })
    };
    let checks = [
        (0, 1, "06", "0.0006"),
        (0, 3, "22", "0.0007"),
        (0, 5, "33", "0.0010"),
        (1, 0, "17", "0.0010"),
        (1, 1, "41", "0.0011"),
    ]
    .map(bottle)
    .into();
    Case {
        title: "CCQM-K19.1: bottles in a differential cell",
        remark: "Table 1",
        study: example(Tool::Score, 2, &[]),
        checks,
    }
}

fn typed(results: &Results) -> Option<&budget::Results> {
    if let Results::Budget(results) = results { Some(results) } else { None }
}

fn quam_components() -> Case {
    const ROUNDED: &str = "The guide rounds its components before it combines them.";
    let intermediate = |name: &'static str| {
        move |results: &Results| typed(results)?.intermediates.iter().find(|line| line.0 == name).map(|line| line.1)
    };
    let input = |name: &'static str| {
        move |results: &Results| {
            typed(results)?.model.inputs.iter().find(|input| input.name == name).map(|input| input.u())
        }
    };
    let mut checks = vec![
        check("m (g)", "0.3888", move |results| Some(intermediate("m")(results)?.value)),
        check("u(m)", "0.00013", move |results| Some(intermediate("m")(results)?.u)).but("0.000122", ROUNDED),
        check("u(P)", "0.00029", input("P")),
        check("M (g/mol)", "204.2212", move |results| Some(intermediate("M")(results)?.value)),
        check("u(M)", "0.0038", move |results| Some(intermediate("M")(results)?.u)),
        check("u(V) (mL)", "0.013", input("V")).but("0.0136", ROUNDED),
        at("c (mol/L)", "0.10214", "value"),
        at("u(c)", "0.000099", "u").but("0.0001005", ROUNDED),
        at("u(c) by Monte Carlo", "0.00010", "monte_carlo/u"),
    ];
    let shapes = [
        ("rectangular", Shape::Rectangular, ["0.017", "0.019", "0.00011"], ["0.018", "0.000121"]),
        ("triangular", Shape::Triangular, ["0.012", "0.015", "0.00009"], ["0.014", "0.0001005"]),
        ("normal", Shape::Normal, ["0.010", "0.013", "0.000085"], ["0.012", "0.000093"]),
    ];
    for (name, shape, printed, computed) in shapes {
        let part = move |index: usize| {
            move |results: &Results| {
                typed(results).and_then(|found| {
                    Some(
                        found.budget.if_shaped(
                            &found.model,
                            found.budget.lines(&found.model).find(|line| line.component.name == "calibration")?,
                            shape,
                        )[index],
                    )
                })
            }
        };
        checks.push(check(format!("Calibration as {name}: its u"), printed[0], part(0)));
        checks.push(
            check("u(V) then", printed[1], part(1)).but(computed[0], "Misprint: this follows from the components."),
        );
        checks.push(check("u(c) then", printed[2], part(2)).but(computed[1], "The same."));
    }
    Case {
        title: "QUAM example A2: from the components",
        remark: "Tables A2.1, A2.2 and A2.4",
        study: example(Tool::Budget, 0, &[("draws", "200000")]),
        checks,
    }
}

fn quam_kragten() -> Case {
    let change =
        |input: &str, printed| at(format!("Change from {input}"), printed, format!("kragten/contributions/{input}"));
    let checks = vec![
        at("c (mol/L)", "0.102136", "value"),
        change("rep", "0.000051"),
        change("m", "0.000034"),
        change("P", "0.000030"),
        change("M", "−0.00002").but("−0.000002", "Misprint: a zero is missing."),
        change("V", "−0.000071"),
        at("u(c)", "0.000099", "kragten/u"),
    ];
    let table = "name,value,u\nrep,1,0.0005\nm,0.3888,0.00013\nP,1,0.00029\nM,204.2212,0.0038\nV,18.64,0.013";
    Case {
        title: "QUAM example A2: Kragten's table",
        remark: "Table A2.3",
        study: study(Tool::Budget, table, &[("model", "rep*1000*m*P/(M*V)"), ("draws", "1000")]),
        checks,
    }
}

fn electrode() -> Case {
    // Two readings 2u apart have the printed mean and standard uncertainty.
    let settings = [
        ("certified@Standard 1", "6.8640"),
        ("certified-expanded@Standard 1", "0.0102"),
        ("readings@Standard 1", "6.1211 6.1789"),
        ("certified@Standard 2", "7.4157"),
        ("certified-expanded@Standard 2", "0.0102"),
        ("readings@Standard 2", "-26.3789 -26.3211"),
        ("readings@Sample", "-1.9 -1.85"),
    ];
    Case {
        title: "A glass electrode with two standards",
        remark: "JCGM GUM-5 (second-hand)",
        study: study(Tool::Meter, "", &settings),
        checks: vec![at("pH", "7.0002", "value"), at("u(pH)", "0.0041", "u")],
    }
}

fn dominant_rectangle() -> Case {
    let table =
        "name,value,distribution,u\na,0,rectangular,1\nb,0,rectangular,1\nc,0,rectangular,1\nd,0,rectangular,10";
    let checks = vec![
        at("u", "10.1", "u"),
        at("95 % from", "−17.0", "monte_carlo/symmetric/0").within(0.08),
        at("95 % to", "17.0", "monte_carlo/symmetric/1").within(0.08),
    ];
    Case {
        title: "Monte Carlo with one dominant rectangle",
        remark: "JCGM 101, §9.2.4 (second-hand)",
        study: study(Tool::Budget, table, &[("model", "a+b+c+d")]),
        checks,
    }
}

fn harned_run() -> Case {
    // The readings carry noise that leaves about 0.0002 in pH.
    let checks = ["6.9130", "6.8682", "6.8449"].into_iter().enumerate().map(|(group, ph)| {
        at(format!("pH at {}", TEMPERATURES[group]), ph, format!("groups/{group}/ph")).within(0.0006)
    });
    let remark = "Synthetic readings, worked back by a separate program from Table 1 of Nunes et al.";
    Case {
        title: "A Harned run, from readings to pH",
        remark,
        study: example(Tool::Ph, 0, &[("propagation", "")]),
        checks: checks.collect(),
    }
}

fn pbmc() -> Case {
    let checks = vec![
        at("d of A: 10 − 20", "−10.00", "groups/0/labs/@A/d").within(0.03),
        at("U(d): 1.96 √(3² + 4²)", "9.80", "groups/0/labs/@A/expanded_u").within(0.06),
    ];
    let study = study(Tool::Compare, "lab,value,u\nA,10,3\nB,20,4", &[("leave-one-out", "yes")]);
    Case {
        title: "PBMC of two laboratories, leaving one out",
        remark: "Synthetic, against the closed form",
        study,
        checks,
    }
}

fn scores() -> Case {
    let of = |name: &str, key: &str, printed| at(name, printed, format!("groups/0/labs/@A/{key}"));
    let checks = vec![
        of("z = 0.11/0.04", "z", "2.750"),
        of("z′ = 0.11/√(0.04² + 0.03²)", "z_prime", "2.200"),
        of("En = 0.11/√(0.08² + 0.06²)", "en", "1.100"),
    ];
    let study = study(Tool::Score, "lab,value,U (k=2)\nReference,7.00,0.06\nA,7.11,0.08", &[("sigma-value", "0.04")]);
    Case { title: "Proficiency scores", remark: "Synthetic, against the closed form", study, checks }
}
