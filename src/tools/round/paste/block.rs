//! The pasted cells as numbers, each with the labels of its row and its column.

use super::label::{Label, Part};
use crate::table::Table;
use crate::table::number::{self, Addition, Mark, Number};
use crate::table::quantity::Quantity;

#[derive(Default)]
pub struct Block {
    /// Row by row.
    pub numbers: Vec<Found>,
    pub details: Vec<Detail>,
    /// Cells among the numbers that are none, such as "6.9O" or "<4".
    pub unreadable: Vec<String>,
    /// Titles, remarks and the like.
    pub other_text: Vec<String>,
}

#[derive(Clone)]
pub struct Found {
    pub row: usize,
    pub column: usize,
    /// Without its unit.
    pub text: String,
    pub unit: String,
    pub number: Number,
    pub of_row: Label,
    pub of_column: Label,
}

/// The laboratory or the method.
#[derive(PartialEq)]
pub struct Detail {
    pub part: Part,
    pub text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Missing,
    Number(Number),
    Text,
}

struct Grid<'a> {
    texts: &'a [Vec<String>],
    kinds: Vec<Vec<Kind>>,
    samples: &'a [String],
}

#[derive(Clone, Copy)]
struct Place {
    row: usize,
    column: usize,
}

pub fn of(table: &Table, samples: &[String]) -> Block {
    let mut grid = Grid::new(table, samples);
    let mut block = Block::default();

    grid.take_details(&mut block);
    grid.find_numbered_header();
    let columns = grid.column_labels(&mut block);
    grid.find_numbered_rows(&columns);
    grid.drop_counters(&columns);
    grid.take_rows(&columns, &mut block);
    block
}

impl Found {
    /// A reading's column may cross the row of the uncertainties, and the other way round.
    pub fn label(&self) -> Label {
        self.of_column.clone().within(&self.of_row)
    }
}

impl<'a> Grid<'a> {
    fn new(table: &'a Table, samples: &'a [String]) -> Self {
        let cells = table.rows.iter().flatten();
        let mark = number::common_mark(cells.map(|cell| Quantity::of(cell).digits));

        let mut kinds = Vec::new();
        for row in &table.rows {
            kinds.push(row.iter().map(|cell| kind_of(cell, mark)).collect());
        }
        Self {
            texts: &table.rows,
            kinds,
            samples,
        }
    }

    /// Rows such as "Laboratory | Faro".
    fn take_details(&mut self, block: &mut Block) {
        for (texts, kinds) in self.texts.iter().zip(&mut self.kinds) {
            let filled: Vec<&String> = texts.iter().filter(|text| !text.is_empty()).collect();
            if let [key, text] = filled[..]
                && let Some(part @ (Part::Lab | Part::Method)) = Label::of(key, &[]).part
                && is_detail(text, self.samples)
            {
                block.add_detail(part, text);
                kinds.fill(Kind::Missing);
            }
        }
    }

    /// A first row such as "15 | 25 | 37".
    fn find_numbered_header(&mut self) {
        let Some(row) = self.first_row_with_numbers() else {
            return;
        };
        let places = self.numbers_where(|place| place.row == row);
        let is_headed = self.label(Place { row, column: 0 }).part == Some(Part::SampleName);
        self.make_names(&places, is_headed);
    }

    /// A first column such as 1, 2, 3, and the columns that are headed as text.
    fn find_numbered_rows(&mut self, columns: &[Label]) {
        for (column, label) in columns.iter().enumerate() {
            if label.part.is_some_and(Part::is_text) {
                self.make_names(&self.numbers_where(|place| place.column == column), true);
            }
        }

        let all = self.numbers_where(|_| true);
        if let Some(column) = all.iter().map(|place| place.column).min() {
            self.make_names(&self.numbers_where(|place| place.column == column), false);
        }
    }

    /// A column "Replicate" may hold 1, 2, 1, 2 beside the readings.
    fn drop_counters(&mut self, columns: &[Label]) {
        for (column, label) in columns.iter().enumerate() {
            let places = self.numbers_where(|place| place.column == column);
            let counts = places
                .iter()
                .map(|&place| self.text(place).parse::<usize>());
            let Ok(counts) = counts.collect::<Result<Vec<usize>, _>>() else {
                continue;
            };

            let does_count = counts.starts_with(&[1, 2])
                && counts
                    .windows(2)
                    .all(|pair| pair[1] == 1 || pair[1] == pair[0] + 1);
            if does_count && label.part == Some(Part::Reading) && columns.len() > 1 {
                for place in places {
                    self.kinds[place.row][column] = Kind::Missing;
                }
            }
        }
    }

    /// Makes text of numbers that are `known` to be names, or that count, or name the samples.
    fn make_names(&mut self, places: &[Place], known: bool) {
        let are_all = places.len() == self.numbers_where(|_| true).len();
        let texts = || places.iter().map(|&place| self.text(place));

        let counts = texts()
            .zip(1..)
            .all(|(text, count)| text == format!("{count}"));
        let are_in_celsius = texts().all(|text| text.ends_with('C'));
        let name_samples = texts().all(|text| {
            !text.contains(['.', ',']) && Label::of(text, self.samples).sample.is_some()
        });
        let look_like_names = (counts && places.len() > 1) || are_in_celsius || name_samples;

        if !are_all && (known || look_like_names) {
            for place in places {
                self.kinds[place.row][place.column] = Kind::Text;
            }
        }
    }

    /// From the rows above the first number. A cell of an upper row spans the empty ones after it.
    fn column_labels(&mut self, block: &mut Block) -> Vec<Label> {
        let width = self.texts[0].len();
        let body = self.first_row_with_numbers().unwrap_or(self.texts.len());
        let mut labels = vec![Label::default(); width];

        for row in 0..body {
            let is_last = row + 1 == body;
            if let [only] = self.texts_in(row)[..] {
                // A line that names a sample heads the rows under it.
                if self.label(only).sample.is_some() {
                    continue;
                }
                if only.column == 0 && (!is_last || width > 1) {
                    block.other_text.push(self.text(only).into());
                    self.kinds[row].fill(Kind::Missing);
                    continue;
                }
            }

            let mut spanning = Label::default();
            for (column, label) in labels.iter_mut().enumerate() {
                let place = Place { row, column };
                if self.kind(place) == Kind::Text || is_last || spanning.part.is_some() {
                    spanning = self.label(place);
                }
                *label = spanning.clone().within(label);
            }
            self.kinds[row].fill(Kind::Missing);
        }
        labels
    }

    fn take_rows(&self, columns: &[Label], block: &mut Block) {
        let numbers = self.numbers_where(|_| true);
        let first_numeric = numbers.iter().map(|place| place.column).min().unwrap_or(0);
        // What an empty first cell repeats, as under a merged one.
        let mut above = Label::default();

        for row in 0..self.texts.len() {
            let has_numbers = numbers.iter().any(|place| place.row == row);
            let mut of_row = Label::default();

            for place in self.texts_in(row) {
                let text = self.text(place);
                let label = self.label(place);
                let heads_row = has_numbers && place.column < first_numeric;

                match columns[place.column].part {
                    Some(part @ (Part::Lab | Part::Method)) if label.sample.is_none() => {
                        block.add_detail(part, text);
                    }
                    Some(Part::Aside) => block.other_text.push(text.into()),
                    _ if heads_row || label.sample.is_some() => of_row = label.within(&of_row),
                    _ if is_meant_as_number(text) => block.unreadable.push(text.into()),
                    _ => block.other_text.push(text.into()),
                }
            }

            if of_row.name.is_empty() && of_row.sample.is_none() {
                of_row.name.clone_from(&above.name);
                of_row.sample = above.sample;
            }
            self.take_numbers(row, &of_row, columns, block);
            above = of_row;
        }
    }

    fn take_numbers(&self, row: usize, of_row: &Label, columns: &[Label], block: &mut Block) {
        for (column, &kind) in self.kinds[row].iter().enumerate() {
            if let Kind::Number(number) = kind {
                let Quantity { digits, unit } = Quantity::of(&self.texts[row][column]);
                block.numbers.push(Found {
                    row,
                    column,
                    text: digits.into(),
                    unit: unit.into(),
                    number,
                    of_row: of_row.clone(),
                    of_column: columns[column].clone(),
                });
            }
        }
    }

    fn first_row_with_numbers(&self) -> Option<usize> {
        Some(self.numbers_where(|_| true).first()?.row)
    }

    fn numbers_where(&self, is_wanted: impl Fn(Place) -> bool) -> Vec<Place> {
        let mut places = Vec::new();
        for (row, kinds) in self.kinds.iter().enumerate() {
            for (column, kind) in kinds.iter().enumerate() {
                let place = Place { row, column };
                if matches!(kind, Kind::Number(_)) && is_wanted(place) {
                    places.push(place);
                }
            }
        }
        places
    }

    fn texts_in(&self, row: usize) -> Vec<Place> {
        let places = (0..self.kinds[row].len()).map(|column| Place { row, column });
        places
            .filter(|&place| self.kind(place) == Kind::Text)
            .collect()
    }

    fn label(&self, place: Place) -> Label {
        match self.kind(place) {
            Kind::Text => Label::of(self.text(place), self.samples),
            Kind::Missing | Kind::Number(_) => Label::default(),
        }
    }

    fn kind(&self, place: Place) -> Kind {
        self.kinds[place.row][place.column]
    }

    fn text(&self, place: Place) -> &'a str {
        &self.texts[place.row][place.column]
    }
}

impl Block {
    fn add_detail(&mut self, part: Part, text: &str) {
        let detail = Detail {
            part,
            text: text.into(),
        };
        if !self.details.contains(&detail) {
            self.details.push(detail);
        }
    }
}

fn kind_of(cell: &str, mark: Option<Mark>) -> Kind {
    // With both marks in use, each is a decimal mark: nobody types a pH in the thousands.
    let digits = Quantity::of(cell).digits;
    let read = match mark {
        Some(_) => number::read(digits, mark),
        None => number::read_alone(digits),
    };

    match read {
        Ok(None) => Kind::Missing,
        Ok(Some(number)) if number.addition != Some(Addition::Bound) => Kind::Number(number),
        Ok(Some(_)) | Err(_) => Kind::Text,
    }
}

/// Whether the text after "Laboratory" is its name, and not the next header.
fn is_detail(text: &str, samples: &[String]) -> bool {
    let label = Label::of(text, samples);
    label.sample.is_none() && matches!(label.part, None | Some(Part::Lab | Part::Method))
}

fn is_meant_as_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || "<>≤≥#=".contains(c))
}
