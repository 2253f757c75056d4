//! From the final report of CCQM-K19.1.

use crate::comparison::propagation::InRoot;
use crate::engine::validation::{Case, Check, example};
use crate::stats::{Measured, root_sum_of_squares};
use crate::tools::compare::description::TOOL;
use crate::tools::compare::examples::K19;
use crate::tools::compare::results::Results;

/// What the report prints for one temperature.
struct Printed {
    temperature: &'static str,
    /// Its position in the example, after the three groups of CCQM-K19.
    group: usize,
    /// The anchors' mean and its u.
    in_root: [&'static str; 2],
    in_successor: [&'static str; 2],
    anchors_d: &'static str,
    /// Laboratory, D and U(D).
    degrees: [[&'static str; 3]; 5],
}

const PRINTED: [Printed; 3] = [
    Printed {
        temperature: "15 °C",
        group: 3,
        in_root: ["9.3216", "0.00042"],
        in_successor: ["9.3315", "0.00058"],
        anchors_d: "−0.0006",
        degrees: [
            ["INMETRO", "−0.0071", "0.0083"],
            ["NIM", "0.0064", "0.0042"],
            ["DFM", "0.0031", "0.0031"],
            ["LNE", "−0.0085", "0.0057"],
            ["NIST", "0.0016", "0.0030"],
        ],
    },
    Printed {
        temperature: "25 °C",
        group: 4,
        in_root: ["9.2297", "0.00043"],
        in_successor: ["9.2389", "0.00058"],
        anchors_d: "−0.0003",
        degrees: [
            ["INMETRO", "−0.0025", "0.0051"],
            ["NIM", "0.0073", "0.0043"],
            ["DFM", "0.0040", "0.0033"],
            ["LNE", "−0.0071", "0.0048"],
            ["NIST", "0.0017", "0.0029"],
        ],
    },
    Printed {
        temperature: "37 °C",
        group: 5,
        in_root: ["9.1421", "0.00032"],
        in_successor: ["9.1510", "0.00060"],
        anchors_d: "0.0000",
        degrees: [
            ["INMETRO", "0.0031", "0.0089"],
            ["NIM", "0.0082", "0.0046"],
            ["DFM", "0.0040", "0.0040"],
            ["LNE", "−0.0069", "0.0059"],
            ["NIST", "0.0006", "0.0037"],
        ],
    },
];

/// The three values that a link is made of.
struct Link {
    v_r: Measured,
    v_s: Measured,
    v_kc: Measured,
}

pub fn link() -> Case {
    let mut checks = Vec::new();
    for printed in &PRINTED {
        checks.extend(printed.anchors());
        checks.extend(printed.laboratories());
    }

    let why = "The report's eq. 12 gives this. Its printed U follow only if the anchors' mean \
               enters with twice its standard uncertainty. Harned follows the equation.";
    let path = "groups/4/labs/@NIST/expanded_u";
    checks.push(
        Check::at(
            "U(D) of NIST at 25 °C, as Harned reports it",
            "0.0029",
            path,
        )
        .but("0.0021", why),
    );

    Case {
        title: "CCQM-K19.1: the link to CCQM-K19",
        remark: "Tables 9 to 14",
        study: example(&TOOL, &K19, &[]),
        checks,
    }
}

impl Printed {
    fn anchors(&self) -> [Check; 5] {
        let [v_r, u_r] = self.in_root;
        let [v_s, u_s] = self.in_successor;

        [
            self.of_link("Anchors' mean in K19", v_r, |link| link.v_r.value),
            self.of_link("Its u", u_r, |link| link.v_r.u),
            self.of_link("Anchors' mean in K19.1", v_s, |link| link.v_s.value),
            self.of_link("Its u", u_s, |link| link.v_s.u),
            self.of_link("Anchors' d in K19", self.anchors_d, |link| {
                link.v_r.value - link.v_kc.value
            }),
        ]
    }

    fn laboratories(&self) -> Vec<Check> {
        let Self {
            temperature, group, ..
        } = *self;

        let mut checks = Vec::new();
        for [lab, d, expanded_u] in self.degrees {
            let path = format!("groups/{group}/labs/@{lab}/d");
            checks.push(Check::at(format!("D of {lab} at {temperature}"), d, path));

            let doubled = Check::of(
                "Its U, with the anchors' u doubled",
                expanded_u,
                move |results| with_doubled_anchors(results, group, lab),
            );
            checks.push(doubled.within(1e-4));
        }
        checks
    }

    fn of_link(&self, name: &str, printed: &'static str, take: fn(Link) -> f64) -> Check {
        let group = self.group;
        Check::of(
            format!("{name} at {}", self.temperature),
            printed,
            move |results| link_of(results, group).map(take),
        )
    }
}

fn link_of(results: &Results, group: usize) -> Option<Link> {
    let link = results.evaluation.groups.get(group)?.link.as_ref()?;
    let &InRoot { v_r, v_kc, .. } = link.in_root.as_ref()?;
    Some(Link {
        v_r,
        v_s: link.v_s,
        v_kc,
    })
}

/// u(D) holds u(S) once, so doubling u(S) adds 3 u²(S).
fn with_doubled_anchors(results: &Results, group: usize, lab: &str) -> Option<f64> {
    let u_s = link_of(results, group)?.v_s.u;
    let group = results.group(group);
    let entry = group.entries().find(|entry| entry.given.lab == lab)?;

    let u = group.propagated.deviations[entry.position]?.u_independent;
    Some(2.0 * root_sum_of_squares([u, 3_f64.sqrt() * u_s]))
}
