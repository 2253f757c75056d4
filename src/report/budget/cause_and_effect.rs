//! The cause-and-effect diagram of a model: a spine to the result, a bone for each input, a twig
//! for each component. The spine runs down the page, so that the diagram grows in height and fits a
//! phone.

use crate::language::tr;
use crate::report::figure::{ACCENT, Align, Axis, Figure, Ink, Mark};
use crate::uncertainty::Input;

const MOST_INPUTS: usize = 24;
const MOST_TWIGS: usize = 8;

/// Lengths downwards are in CSS pixels.
const LINE: f64 = 18.0;
/// Lengths sideways are shares of the width, from the spine.
const BONE_REACH: f64 = 0.12;

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

pub fn diagram(result: &str, inputs: &[Input]) -> Figure {
    let uncertain = inputs.iter().filter(|input| input.u() > 0.0);
    let shown: Vec<&Input> = uncertain.take(MOST_INPUTS).collect();

    let caption = if shown.len() == MOST_INPUTS {
        "Each uncertain input with its components, up to the first 24."
    } else {
        tr!("Each uncertain input with its components.")
    };
    let mut figure = Figure::new(
        tr!("Causes and effect"),
        caption,
        Axis::Hidden,
        Axis::Hidden,
    );
    figure.height = shown.chunks(2).map(depth).sum::<f64>() + 2.5 * LINE;

    let mut top = LINE / 2.0;
    for pair in shown.chunks(2) {
        for (input, side) in pair.iter().zip([Side::Left, Side::Right]) {
            draw_bone(&mut figure, input, side, top, depth(pair) - LINE);
        }
        top += depth(pair);
    }

    draw_spine(&mut figure, result, top);
    figure
}

/// The room that two bones take, side by side.
fn depth(pair: &[&Input]) -> f64 {
    let most_twigs = pair.iter().map(|input| twigs(input).count()).max();
    LINE * (most_twigs.unwrap_or(0) as f64 + 2.2)
}

fn twigs(input: &Input) -> impl Iterator<Item = &String> {
    let names = input.components.iter().map(|part| &part.name);
    names.filter(|name| !name.is_empty()).take(MOST_TWIGS)
}

/// From its outer end at `top` to the spine, `span` further down.
fn draw_bone(figure: &mut Figure, input: &Input, side: Side, top: f64, span: f64) {
    label(figure, side, 0.135, top, &input.name, ACCENT);

    let mut strokes = Vec::new();
    for (number, name) in (1..).zip(twigs(input)) {
        let along = f64::from(number) * LINE;
        let offset = BONE_REACH * (1.0 - along / span);
        let down = top + along;

        label(figure, side, offset + 0.05, down, name, Ink::Text);
        strokes.push(vec![
            place(figure, side, offset, down),
            place(figure, side, offset + 0.04, down),
        ]);
    }
    for twig in strokes {
        figure.line(twig, Ink::Muted);
    }

    let bone = vec![
        place(figure, side, BONE_REACH, top),
        on_spine(figure, top + span),
    ];
    figure.line(bone, ACCENT);
}

/// An arrow to the result's name, which stands below the last bones.
fn draw_spine(figure: &mut Figure, result: &str, bottom: f64) {
    let tip = on_spine(figure, bottom + LINE / 2.0);
    let left = place(figure, Side::Left, 0.01, bottom);
    let right = place(figure, Side::Right, 0.01, bottom);

    figure.line(vec![on_spine(figure, 0.0), tip], Ink::Text);
    figure.line(vec![left, tip, right], Ink::Text);
    figure.marks.push(Mark::Label {
        at: on_spine(figure, bottom + 1.3 * LINE),
        text: result.into(),
        align: Align::Centre,
        room: 0.9,
        ink: Ink::Text,
    });
}

fn label(figure: &mut Figure, side: Side, offset: f64, down: f64, text: &str, ink: Ink) {
    figure.marks.push(Mark::Label {
        at: place(figure, side, offset, down),
        text: text.into(),
        align: match side {
            Side::Left => Align::End,
            Side::Right => Align::Start,
        },
        room: 0.5 - offset,
        ink,
    });
}

fn place(figure: &Figure, side: Side, offset: f64, down: f64) -> (f64, f64) {
    let (middle, y) = on_spine(figure, down);
    match side {
        Side::Left => (middle - offset, y),
        Side::Right => (middle + offset, y),
    }
}

fn on_spine(figure: &Figure, down: f64) -> (f64, f64) {
    (0.5, 1.0 - down / figure.height)
}
