//! A measurand's replicates by ISO 5725-2: its precision, and the laboratories that stand out.

use indexmap::IndexMap;

use crate::proficiency::algorithm_s::algorithm_s;
use crate::proficiency::precision::{Precision, Readings, commonest_count};
use crate::proficiency::qn::qn;
use crate::proficiency::scrutiny::{self, Critical, Standing};

#[derive(Clone, Copy)]
pub struct Mandel {
    pub h: Option<f64>,
    pub k: Option<f64>,
}

pub struct Replication {
    pub precision: Precision,
    /// None unless two laboratories have replicates, here and for `k_limits`.
    pub algorithm_s: Option<f64>,
    pub qn: f64,
    pub h_limits: Option<Critical>,
    pub k_limits: Option<Critical>,
    pub cochran: Option<Test>,
    pub grubbs: Option<Test>,
}

/// Of the laboratory that stands out most.
pub struct Test {
    pub lab: String,
    pub statistic: f64,
    pub critical: Critical,
}

impl Mandel {
    pub fn of_each(labs: &IndexMap<&String, Readings>) -> IndexMap<String, Self> {
        let readings = Vec::from_iter(labs.values().copied());
        let all_h = scrutiny::mandel_h(&readings).into_iter();
        let pairs = all_h.zip(scrutiny::mandel_k(&readings));

        let names = labs.keys().map(|&lab| lab.clone());
        names.zip(pairs.map(|(h, k)| Self { h, k })).collect()
    }
}

impl Replication {
    /// None without two laboratories, or without any replicates.
    pub fn of(
        readings: &IndexMap<&String, Readings>,
        mandel: &IndexMap<String, Mandel>,
    ) -> Option<Self> {
        let labs = &Vec::from_iter(readings.values().copied());
        let precision = Precision::of(labs)?;
        let n = commonest_count(labs)?;

        let deviations = Vec::from_iter(labs.iter().filter_map(|lab| lab.s));
        let replicated = deviations.len();
        let can_compare = replicated > 1;

        Some(Self {
            precision,
            algorithm_s: can_compare.then(|| algorithm_s(&deviations, (n - 1) as f64)),
            qn: qn(&Vec::from_iter(labs.iter().map(|lab| lab.mean))),
            h_limits: Critical::of_h(labs.len()),
            k_limits: can_compare.then(|| Critical::of_k(replicated, n)),
            cochran: Test::cochran(mandel, replicated, n),
            grubbs: Test::grubbs(mandel),
        })
    }

    pub fn has_outlier(&self) -> bool {
        let mut tests = self.cochran.iter().chain(&self.grubbs);
        tests.any(|test| test.standing() == Standing::Outlier)
    }
}

impl Test {
    pub fn standing(&self) -> Standing {
        self.critical.judge(self.statistic)
    }

    fn cochran(mandel: &IndexMap<String, Mandel>, p: usize, n: usize) -> Option<Self> {
        let (lab, k) = largest(mandel, |own| own.k)?;
        Some(Self {
            lab: lab.clone(),
            statistic: scrutiny::cochran(k, p),
            critical: Critical::of_cochran(p, n),
        })
    }

    fn grubbs(mandel: &IndexMap<String, Mandel>) -> Option<Self> {
        let (lab, h) = largest(mandel, |own| own.h)?;
        Some(Self {
            lab: lab.clone(),
            statistic: h,
            critical: Critical::of_grubbs(mandel.len())?,
        })
    }
}

/// In size.
fn largest(
    mandel: &IndexMap<String, Mandel>,
    statistic: fn(&Mandel) -> Option<f64>,
) -> Option<(&String, f64)> {
    let sizes = mandel
        .iter()
        .filter_map(|(lab, own)| Some((lab, statistic(own)?.abs())));
    sizes.max_by(|(_, a), (_, b)| a.total_cmp(b))
}
