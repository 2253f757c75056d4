//! From the characterisation and the two studies to each certified value.

use super::certificate::Particulars;
use super::description::{HOMOGENEITY, STABILITY};
use super::differential::Cell;
use super::readings::{Candidate, serving};
use super::results::{BottleStudy, Certification, Certified, Characterised, Storage};
use super::{advice, bottles, certificate, characterisation, storage};
use crate::study::reading::{Read, Reader};

pub struct Results {
    pub certification: Certification,
    pub particulars: Particulars,
}

pub fn evaluate(reader: &Reader) -> Read<Results> {
    // Each is read before any stops the others, so that the whole form is there from the start.
    let given = characterisation::given(reader);
    let cell = Cell::read(reader);
    let bottles = bottles::read(reader);
    let storage = storage::read(reader);
    certificate::declare(reader, !matches!(cell, Ok(None)));

    let characterised = match cell? {
        Some(cell) => cell.against(&given?)?,
        None => given?,
    };
    let certification = certify(reader, characterised, bottles?, storage?);

    advice::give(reader, &certification);
    let particulars = Particulars::read(reader, &certification)?;
    Ok(Results {
        certification,
        particulars,
    })
}

fn certify(
    reader: &Reader,
    characterised: Vec<Characterised>,
    bottles: Vec<BottleStudy>,
    storage: Option<Storage>,
) -> Certification {
    let temperatures: Vec<Option<f64>> = characterised.iter().map(|own| own.celsius).collect();
    let mut values: Vec<Certified> = characterised.into_iter().map(without_studies).collect();

    if !bottles.is_empty() {
        let candidates = Vec::from_iter(bottles.iter().map(|study| Candidate {
            celsius: study.celsius,
            u: study.between.u(),
        }));
        let positions = serving(reader, HOMOGENEITY.title, &candidates, &temperatures);

        for (value, position) in values.iter_mut().zip(positions) {
            value.bottles = Some(position);
            value.u_bb = Some(candidates[position].u);
        }
    }

    if let Some(storage) = &storage {
        let candidates = Vec::from_iter(storage.studies.iter().map(|study| Candidate {
            celsius: study.celsius,
            u: study.stability.u(storage.shelf_life),
        }));
        let positions = serving(reader, STABILITY.title, &candidates, &temperatures);

        for (value, position) in values.iter_mut().zip(positions) {
            value.storage = Some(position);
            value.u_stab = Some(candidates[position].u);
        }
    }

    Certification {
        values,
        bottles,
        storage,
    }
}

fn without_studies(characterised: Characterised) -> Certified {
    Certified {
        characterised,
        bottles: None,
        storage: None,
        u_bb: None,
        u_stab: None,
    }
}
