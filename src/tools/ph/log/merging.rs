//! Gives each cell one reading: the mean of those in its window, or their line at time zero.

use std::collections::{HashMap, HashSet};

use super::axis::{TimeAxis, count_days, count_half_days};
use super::labels::Labels;
use super::series::{Series, Trace, within};
use super::sorting::{self, Set};
use super::{advice, ramps};
use crate::layout::measurand::temperature_label;
use crate::ph::cell::{Apparatus, Reading};
use crate::report::format;
use crate::stats::line::Line;
use crate::stats::{Interval, sample};
use crate::study::edit::Action;
use crate::study::findings::Place;
use crate::study::reading::{Read, Reader, Reported, Rows, Scope, Times, gather, quoted};
use crate::tools::ph::cells::{Cell, LeftOut, Logged};
use crate::tools::ph::fields::{CELL_READING, CellReading, LEFT_OUT, WINDOW_FROM, WINDOW_TO};
use crate::tools::ph::readings::{Circumstances, Entries, Entry, Excluded};
use crate::tools::ph::solutions::is_acid;

/// Each has settings and figures of its own.
const MOST_SERIES: usize = 200;

#[derive(Default)]
pub struct Cells {
    /// In the table's order.
    pub counted: Vec<Cell>,
    pub left_out: Vec<LeftOut>,
    pub logs: Vec<Series>,
}

struct Merger<'a> {
    reader: &'a Reader<'a>,
    apparatus: &'a Apparatus,
    times: Option<Times>,
    labels: Labels,
    cells: Cells,
    /// The labels and the names of the logged cells so far.
    known_names: HashSet<String>,
}

/// One cell's readings with their times, in the order of those.
struct Ordered<'a> {
    entries: Set<'a>,
    times: Vec<f64>,
}

pub fn merge(rows: &Rows, circumstances: &Circumstances, entries: &Entries) -> Read<Cells> {
    let reader = rows.reader;
    let mut merger = Merger {
        reader,
        apparatus: circumstances.apparatus,
        times: circumstances.times,
        labels: Labels::of(rows, circumstances, &entries.counted)?,
        cells: Cells::default(),
        known_names: HashSet::new(),
    };

    for mut of_solution in sorting::by_solution(&entries.counted) {
        if merger.times.is_some() && merger.labels != Labels::None {
            ramps::leave_out(reader, &mut of_solution)?;
        }

        // A fault in one series must not hide the settings of the next.
        let sets = sorting::at_each_temperature(&of_solution);
        _ = gather(sets.iter().map(|set| merger.add(set)));
    }
    reader.sound()?;

    merger.add_excluded(&entries.left_out);
    merger.check_names_left_out()?;
    merger.check_time_zero()?;

    let mut cells = merger.cells;
    cells.counted.sort_by_key(|cell| (cell.columns, cell.row));
    Ok(cells)
}

impl Merger<'_> {
    /// The readings of one solution at one temperature.
    fn add(&mut self, entries: &[&Entry]) -> Read<()> {
        let by_cell = sorting::by_cell(entries, self.labels);
        if by_cell.len() == entries.len() {
            self.cells
                .counted
                .extend(entries.iter().map(|entry| Cell::of(entry)));
            return Ok(());
        }

        if self.cells.logs.len() == MOST_SERIES {
            let message = "A log may have 200 combinations of solution and temperature at most.";
            return Err(self.reader.refuse(message));
        }
        self.labels.require(entries);

        let ordered: Vec<Ordered> = by_cell
            .into_iter()
            .map(|own| self.ordered(own, entries[0]))
            .collect();
        let mut series = self.series(entries, &ordered)?;
        let labels = self.labels_of(&ordered);
        for (cell, label) in ordered.iter().zip(labels) {
            self.add_cell(&mut series, cell, label)?;
        }

        let readings: Vec<&[&Entry]> = ordered.iter().map(|cell| &cell.entries[..]).collect();
        advice::give(self.reader, &mut series, &readings);
        self.cells.logs.push(series);
        Ok(())
    }

    /// `first` is the first reading of the cell's series.
    fn ordered<'e>(&self, entries: Set<'e>, first: &Entry) -> Ordered<'e> {
        let mut times: Vec<f64> = match self.times {
            Some(_) => entries.iter().map(|entry| entry.time).collect(),
            None => (1..=entries.len()).map(|count| count as f64).collect(),
        };
        if self.times == Some(Times::Clock) {
            if count_half_days(&mut times) {
                self.reader
                    .remark("The clock starts again after 12:59, so 1:00 counts as 13:00.");
            }
            count_days(&mut times, first.time);
        }

        let mut pairs: Vec<(f64, &Entry)> = times.into_iter().zip(entries).collect();
        pairs.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        let (times, entries) = pairs.into_iter().unzip();
        Ordered { entries, times }
    }

    /// As yet without its traces.
    fn series(&self, entries: &[&Entry], cells: &[Ordered]) -> Read<Series> {
        let solution = entries[0].solution;
        let celsius = sorting::mean_celsius(entries.iter().copied());
        let name = format!("{solution}, {}", temperature_label(celsius));

        let mut series = Series {
            name,
            axis: None,
            window: Interval::new(f64::NEG_INFINITY, f64::INFINITY),
            traces: Vec::new(),
            is_taken_to_time_zero: false,
            choices: Vec::new(),
        };
        let Some(times) = self.times else {
            return Ok(series);
        };

        series.is_taken_to_time_zero = !is_acid(solution)
            && self.reader.choice(&CELL_READING, Scope::Study) == CellReading::TimeZero;

        let first = sample::extent(cells.iter().map(|cell| cell.times[0])).low;
        let mut axis = TimeAxis::new(times, first);
        if series.is_taken_to_time_zero {
            axis = axis.started(self.reader, &series.name)?;
        }
        series.window = axis.window(self.reader, &series.name)?;
        series.axis = Some(axis);
        Ok(series)
    }

    /// With the molality where the label does not tell.
    fn labels_of(&self, cells: &[Ordered]) -> Vec<String> {
        let firsts: Vec<&Entry> = cells.iter().map(|cell| cell.entries[0]).collect();
        let mut holders: HashMap<Option<&str>, usize> = HashMap::new();
        for first in &firsts {
            *holders.entry(self.labels.label(first)).or_default() += 1;
        }

        let mut labels = Vec::new();
        for first in firsts {
            let molality = format::plain(first.reading.molality);
            labels.push(match self.labels.label(first) {
                Some("") | None => format!("{molality} mol/kg"),
                Some(label) if holders[&Some(label)] > 1 => format!("{label} at {molality} mol/kg"),
                Some(label) => label.into(),
            });
        }
        labels
    }

    fn add_cell(&mut self, series: &mut Series, cell: &Ordered, label: String) -> Read<()> {
        let name = format!("{label}, {}", series.name);
        let names_left_out = self.reader.lines(&LEFT_OUT);
        let is_left_out = names_left_out
            .lines()
            .any(|line| [&label, &name].contains(&&line.trim().into()));

        self.known_names.extend([label.clone(), name.clone()]);

        let trace = match self.trace(series, cell, label.clone(), is_left_out) {
            Ok(trace) => trace,
            Err(_) if is_left_out => {
                self.leave_out(&label, cell.entries[0].solution, None);
                return Ok(());
            }
            Err(cause) => return Err(self.refuse_window(series, &name, cause)),
        };

        let u_time_zero = match &trace.line {
            Some(line) if series.is_taken_to_time_zero => line.u_intercept().unwrap_or(0.0),
            Some(_) | None => 0.0,
        };
        let merged = Cell {
            place: format!("cell {label}"),
            label: String::new(),
            reading: self.reading(&cell.entries[trace.counted.clone()], trace.potential),
            logged: Some(Logged { name, u_time_zero }),
            ..Cell::of(cell.entries[0])
        };

        if is_left_out {
            self.leave_out(&label, cell.entries[0].solution, Some(merged));
        } else {
            self.cells.counted.push(merged);
        }
        series.traces.push(trace);
        Ok(())
    }

    /// The error is what the cell lacks.
    fn trace(
        &self,
        series: &Series,
        cell: &Ordered,
        label: String,
        is_left_out: bool,
    ) -> Result<Trace, &'static str> {
        let mut times = cell.times.clone();
        if let Some(axis) = series.axis {
            times
                .iter_mut()
                .for_each(|time| *time = axis.position(*time));
        }
        let readings = cell.entries.iter().map(|entry| entry.reading);
        let potentials: Vec<f64> = readings
            .map(|own| self.apparatus.corrected_potential(own))
            .collect();

        let counted = within(&times, series.window, series.axis);
        if counted.is_empty() {
            return Err("has no reading in the time window");
        }
        let line = series
            .axis
            .and_then(|_| Line::fit(&times[counted.clone()], &potentials[counted.clone()]));

        let potential = match (&line, series.is_taken_to_time_zero) {
            (_, false) => sample::mean(&potentials[counted.clone()]),
            (Some(line), true) if (0.0..1.5).contains(&line.intercept) => line.intercept,
            (Some(_), true) => {
                return Err("has a line that gives no cell's potential at time zero");
            }
            (None, true) => return Err("needs readings at two times for a line to time zero"),
        };
        Ok(Trace {
            label,
            molality: cell.entries[0].reading.molality,
            times,
            potentials,
            counted,
            line,
            potential,
            is_left_out,
        })
    }

    /// At the mean temperature and pressure, with the potential that they correct to `corrected`.
    fn reading(&self, entries: &[&Entry], corrected: f64) -> Reading {
        let pressures: Vec<f64> = entries
            .iter()
            .filter_map(|entry| entry.reading.pressure)
            .collect();
        let mut reading = Reading {
            celsius: sorting::mean_celsius(entries.iter().copied()),
            molality: entries[0].reading.molality,
            potential: 0.0,
            pressure: (!pressures.is_empty()).then(|| sample::mean(&pressures)),
        };

        reading.potential = corrected - self.apparatus.corrected_potential(reading);
        reading
    }

    fn refuse_window(&self, series: &Series, cell: &str, cause: &str) -> Reported {
        let mut answers = vec![advice::leave_out(self.reader, cell)];

        if series.window.low.is_finite() || series.window.high.is_finite() {
            let mut whole = Action::setting("Count all readings", &[]);
            for field in [WINDOW_FROM, WINDOW_TO] {
                whole.set(field.key, String::new());
                whole.set(&field.key_for(Scope::Of(&series.name)), String::new());
            }
            answers.push(whole);
        }
        self.reader
            .ask(Place::Study, format!("Cell {cell} {cause}."), answers)
    }

    fn leave_out(&mut self, label: &str, solution: &str, cell: Option<Cell>) {
        self.cells.left_out.push(LeftOut {
            place: format!("cell {label}"),
            solution: solution.into(),
            cell,
        });
    }

    /// A row of a log is one reading, and is not shown as a cell.
    fn add_excluded(&mut self, excluded: &[Excluded]) {
        let logged = self
            .cells
            .counted
            .iter()
            .filter(|cell| cell.logged.is_some());
        let logged: HashSet<String> = logged.map(|cell| cell.solution.to_lowercase()).collect();

        for Excluded {
            row,
            solution,
            entry,
        } in excluded
        {
            let is_cell = !logged.contains(&solution.to_lowercase());
            self.cells.left_out.push(LeftOut {
                place: row.place(),
                solution: (*solution).into(),
                cell: entry.as_ref().filter(|_| is_cell).map(Cell::of),
            });
        }
    }

    /// A mistyped name would let its cell count.
    fn check_names_left_out(&self) -> Read<()> {
        let typed = self.reader.study.setting(LEFT_OUT.key).unwrap_or_default();

        for name in typed.lines().map(str::trim).filter(|name| !name.is_empty()) {
            if !self.known_names.contains(name) {
                self.reader.lines(&LEFT_OUT);
                let cause = format!("no logged cell is called {}.", quoted(name));
                return Err(self.reader.object(&LEFT_OUT, Scope::Study, &cause));
            }
        }
        Ok(())
    }

    /// A buffer that was read once cannot go to time zero, and must not seem to.
    fn check_time_zero(&self) -> Read<()> {
        let key = CELL_READING.field.key;
        if self.reader.study.setting(key) != Some(CELL_READING.key_of(CellReading::TimeZero)) {
            return Ok(());
        }
        self.reader.choice(&CELL_READING, Scope::Study);

        if !self
            .cells
            .logs
            .iter()
            .any(|series| series.is_taken_to_time_zero)
        {
            let cause = "time zero needs buffer cells that were read at several times, with a \
                         column of times and one of cell labels.";
            return Err(self.reader.object(&CELL_READING.field, Scope::Study, cause));
        }
        if self
            .cells
            .counted
            .iter()
            .any(|cell| !cell.is_acid && cell.logged.is_none())
        {
            self.reader
                .warn("Buffer cells that were read only once were not taken to time zero.");
        }
        Ok(())
    }
}
