//! What a laboratory's own table states besides a size: its divisor, and the u worked out from it.

use crate::layout::role::Role;
use crate::report::format;
use crate::stats::rounded;
use crate::study::reading::{Read, Row, quoted};
use crate::table::header::Header;
use crate::table::{divisor, number};
use crate::uncertainty::Shape;

/// One that rounds its distribution's own is taken as that.
pub fn divisor(row: &Row, shape: Shape) -> Read<Option<f64>> {
    let Some(text) = row
        .text(Role::Divisor)
        .filter(|_| !row.is_missing(Role::Divisor))
    else {
        return Ok(row.text(Role::Distribution).and_then(divisor::read));
    };
    let Some(stated) = divisor::read(text) else {
        return Err(row.reject_as(Role::Divisor, "is not a divisor such as 2 or √3."));
    };

    let has_limits = shape != Shape::Normal;
    if has_limits && (stated / shape.divisor() - 1.0).abs() < 0.02 {
        return Ok(Some(shape.divisor()));
    }

    // Twice the usual divisor is right for a whole width.
    if has_limits && (stated / shape.divisor() - 2.0).abs() > 0.04 {
        row.rows.reader.warn(format!(
            "The size in {} is divided by {}, as the table says, though its distribution calls for \
             {:.2}.",
            row.name(),
            format::plain(rounded(stated, 3)),
            shape.divisor()
        ));
    }
    Ok(Some(stated))
}

/// Of "Normal, k = 2".
pub fn k_in_words(distribution: &str) -> Option<f64> {
    Header::parse(distribution)
        .coverage_factor
        .filter(|&k| k >= 1.0)
}

/// Points out a u or a contribution that the table states, and that does not follow from its row.
pub fn check_worked_out(row: &Row, size_column: usize, u: f64) {
    let sensitivity = row.text(Role::Sensitivity).and_then(number::plain);
    let contribution = u * sensitivity.unwrap_or(1.0).abs();

    for role in [Role::Standard, Role::Contribution] {
        let Some(column) = row.column(role).filter(|&column| column != size_column) else {
            continue;
        };
        let is_comparable = row.rows.sizes[column].is_plain() && !row.cell(column).ends_with('%');
        let stated = row.rows.reader.attempt(|| row.parsed(column));

        if is_comparable
            && let Ok(Some(stated)) = stated
            && !stated.is_rounded_from(u)
            && !stated.is_rounded_from(contribution)
        {
            row.rows.reader.warn(format!(
                "In {}, {} states {}, but its size gives u = {}, or {} with its sensitivity. These \
                 were used.",
                row.rows.sheet.column_name(column),
                row.name(),
                quoted(row.cell(column)),
                format::significant(u, 3),
                format::significant(contribution, 3)
            ));
        }
    }
}
