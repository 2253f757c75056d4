//! What a row's distribution cell says.

use crate::layout::role::Role;
use crate::study::reading::{Read, Row};
use crate::table::divisor;
use crate::table::header::Header;
use crate::uncertainty::Shape;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Shaped(Shape),
    Student,
    Percent,
    Readings,
    Constant,
}

/// The beginnings of each kind's names.
const NAMES: [(Kind, &str); 8] = [
    (Kind::Shaped(Shape::Normal), "normal gauss"),
    (
        Kind::Shaped(Shape::Rectangular),
        "rect retang uniform rechteck gleich",
    ),
    (Kind::Shaped(Shape::Triangular), "triang dreieck"),
    (
        Kind::Shaped(Shape::Arcsine),
        "arcsin arcosen arcsen arkussin ushape uform",
    ),
    (Kind::Student, "student tdist tstudent tde tvert"),
    (Kind::Percent, "percent relativ prozent pourcent porcent"),
    (
        Kind::Readings,
        "reading repeat replic typea leitura lectura messreihe",
    ),
    (Kind::Constant, "const exact exat fixed konstant"),
];

impl Kind {
    pub fn of(row: &Row) -> Read<Option<Self>> {
        let Some(text) = row.text(Role::Distribution) else {
            return Ok(None);
        };

        match Self::named(text) {
            Some(kind) => Ok(Some(kind)),
            // One column may hold a distribution or a divisor.
            None if divisor::read(text).is_some() => Ok(None),
            None => Err(row.reject_as(
                Role::Distribution,
                "is not a distribution. There are normal, rectangular, triangular, arcsine, t, \
                 percent, readings and constant.",
            )),
        }
    }

    pub fn named(text: &str) -> Option<Self> {
        let key = Header::parse(text).words.concat();
        match key.as_str() {
            "t" => return Some(Self::Student),
            "n" => return Some(Self::Shaped(Shape::Normal)),
            "r" => return Some(Self::Shaped(Shape::Rectangular)),
            "u" => return Some(Self::Shaped(Shape::Arcsine)),
            "" if text == "%" => return Some(Self::Percent),
            _ => {}
        }

        for (kind, beginnings) in NAMES {
            if beginnings
                .split(' ')
                .any(|beginning| key.starts_with(beginning))
            {
                return Some(kind);
            }
        }
        None
    }

    pub fn shape(self) -> Shape {
        match self {
            Self::Shaped(shape) => shape,
            Self::Student | Self::Percent | Self::Readings | Self::Constant => Shape::Normal,
        }
    }
}
