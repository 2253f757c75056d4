//! From the final report of CCQM-K19.1.

use super::methods::VALUES;
use crate::engine::validation::{Basis, Case, Check, Method, example};
use crate::stats::Measured;
use crate::tools::compare::description::TOOL;
use crate::tools::compare::examples::K19;
use crate::tools::compare::fields::{ESTIMATOR, LINK};
use crate::tools::compare::results::Results;

const DOUBLED: &str = "Eq. 12, computed independently. The report doubles the anchors' u.";

/// What the report prints for one temperature.
struct Printed {
    temperature: &'static str,
    /// Its position in the example, after the three groups of CCQM-K19.
    group: usize,
    /// The anchors' mean and its u.
    in_root: [&'static str; 2],
    in_successor: [&'static str; 2],
    /// Laboratory, D and U(D).
    degrees: [[&'static str; 3]; 5],
}

const PRINTED: [Printed; 3] = [
    Printed {
        temperature: "15 °C",
        group: 3,
        in_root: ["9.3216", "0.00042"],
        in_successor: ["9.3315", "0.00058"],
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
        degrees: [
            ["INMETRO", "0.0031", "0.0089"],
            ["NIM", "0.0082", "0.0046"],
            ["DFM", "0.0040", "0.0040"],
            ["LNE", "−0.0069", "0.0059"],
            ["NIST", "0.0006", "0.0037"],
        ],
    },
];

/// The anchors' means.
struct Link {
    v_r: Measured,
    v_s: Measured,
}

pub fn link() -> Case {
    let mut checks = Vec::new();
    for printed in &PRINTED {
        checks.extend(printed.anchors());
        checks.extend(printed.laboratories());
    }

    Case {
        title: "CCQM-K19.1: the link to CCQM-K19",
        basis: Basis::Published,
        remark: "Tables 9 to 14",
        covers: vec![
            Method::option(&ESTIMATOR, "published"),
            Method::option(&LINK, "ccqm-k19.1"),
        ],
        study: example(&TOOL, &K19, &[]),
        checks,
    }
}

impl Printed {
    fn anchors(&self) -> [Check; 4] {
        let [v_r, u_r] = self.in_root;
        let [v_s, u_s] = self.in_successor;

        [
            self.of_link("Anchors' mean in K19", v_r, |link| link.v_r.value),
            self.of_link("Its u", u_r, |link| link.v_r.u),
            self.of_link("Anchors' mean in K19.1", v_s, |link| link.v_s.value),
            self.of_link("Its u", u_s, |link| link.v_s.u),
        ]
    }

    fn laboratories(&self) -> Vec<Check> {
        let Self {
            temperature, group, ..
        } = *self;

        let mut checks = Vec::new();
        for [lab, d, expanded_u] in self.degrees {
            let path = format!("groups/{group}/labs/@{lab}");
            checks.push(Check::at(
                format!("D of {lab} at {temperature}"),
                d,
                format!("{path}/d"),
            ));

            let by_equation = VALUES.get(&format!("k19.1 {lab} {temperature}"));
            let printed = Check::at("Its U", expanded_u, format!("{path}/expanded_u"));
            checks.push(printed.but(by_equation, DOUBLED));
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
    let link = results
        .evaluation
        .groups
        .get(group)?
        .as_ref()?
        .link
        .as_ref()?;
    Some(Link {
        v_r: link.in_root.as_ref()?.v_r,
        v_s: link.v_s,
    })
}
