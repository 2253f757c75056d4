//! A model as a list of steps, each of which reads only earlier ones.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Sub};

use super::number::{Function, Number};
use super::{Input, Model};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    Input(usize),
    Constant(f64),
    Unary(Function, usize),
    Binary(Operation, usize, usize),
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub steps: Vec<Step>,
    /// The steps whose values are the model's results.
    pub outputs: Vec<usize>,
}

impl Program {
    pub fn push(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// For each of `inputs` inputs, whether any step reads it.
    pub fn reads(&self, inputs: usize) -> Vec<bool> {
        let mut is_read = vec![false; inputs];
        for step in &self.steps {
            if let Step::Input(input) = *step {
                is_read[input] = true;
            }
        }
        is_read
    }

    /// The value of every step.
    pub fn values(&self, inputs: &[f64]) -> Vec<f64> {
        let mut values = vec![0.0; self.steps.len()];
        self.run(inputs, 1, &mut values);
        values
    }

    /// Runs `width` cases at once. `inputs` and `values` hold one row of that width for each input and step.
    pub fn run(&self, inputs: &[f64], width: usize, values: &mut [f64]) {
        fn combine(out: &mut [f64], left: &[f64], right: &[f64], operation: impl Fn(f64, f64) -> f64) {
            out.iter_mut().zip(left).zip(right).for_each(|((out, &a), &b)| *out = operation(a, b));
        }
        for (position, step) in self.steps.iter().enumerate() {
            let (earlier, rest) = values.split_at_mut(position * width);
            let (out, row) = (&mut rest[..width], |step: usize| &earlier[step * width..][..width]);
            match *step {
                Step::Input(input) => out.copy_from_slice(&inputs[input * width..][..width]),
                Step::Constant(value) => out.fill(value),
                Step::Unary(function, x) => out.iter_mut().zip(row(x)).for_each(|(out, &x)| *out = function.of(x)),
                Step::Binary(Operation::Add, a, b) => combine(out, row(a), row(b), |a, b| a + b),
                Step::Binary(Operation::Subtract, a, b) => combine(out, row(a), row(b), |a, b| a - b),
                Step::Binary(Operation::Multiply, a, b) => combine(out, row(a), row(b), |a, b| a * b),
                Step::Binary(Operation::Divide, a, b) => combine(out, row(a), row(b), |a, b| a / b),
                Step::Binary(Operation::Power, a, b) => combine(out, row(a), row(b), libm::pow),
            }
        }
    }

    /// The exact derivatives of step `of` with respect to each of `inputs` inputs, in one backward pass.
    pub fn derivatives(&self, values: &[f64], of: usize, inputs: usize) -> Vec<f64> {
        let (mut derivatives, mut reach) = (vec![0.0; inputs], vec![None; of + 1]);
        reach[of] = Some(1.0);
        for position in (0..=of).rev() {
            let (Some(weight), y) = (reach[position], values[position]) else { continue };
            let mut pass = |step: usize, slope: f64| *reach[step].get_or_insert(0.0) += weight * slope;
            match self.steps[position] {
                Step::Input(input) => derivatives[input] += weight,
                Step::Constant(_) => {}
                Step::Unary(function, x) => pass(x, function.slope(values[x], y)),
                Step::Binary(operation, left, right) => {
                    let (a, b) = (values[left], values[right]);
                    let slopes = match operation {
                        Operation::Add => (1.0, 1.0),
                        Operation::Subtract => (1.0, -1.0),
                        Operation::Multiply => (b, a),
                        Operation::Divide => (1.0 / b, -y / b),
                        Operation::Power => (
                            if b == 0.0 { 0.0 } else { b * libm::pow(a, b - 1.0) },
                            if y == 0.0 { 0.0 } else { y * libm::log(a) },
                        ),
                    };
                    pass(left, slopes.0);
                    pass(right, slopes.1);
                }
            }
        }
        derivatives
    }
}

/// Turns Rust code that is generic over [`Number`] into a [`Model`].
#[derive(Default)]
pub struct Recorder {
    program: RefCell<Program>,
    inputs: RefCell<Vec<Input>>,
}

/// A number whose arithmetic is being recorded.
#[derive(Clone, Copy)]
pub struct Traced<'a> {
    recorder: &'a Recorder,
    step: usize,
}

impl Recorder {
    pub fn input(&self, input: Input) -> Traced<'_> {
        let mut inputs = self.inputs.borrow_mut();
        inputs.push(input);
        self.push(Step::Input(inputs.len() - 1))
    }

    pub fn constant(&self, value: f64) -> Traced<'_> {
        self.push(Step::Constant(value))
    }

    /// The model so far, with independent inputs.
    pub fn model(&self, outputs: &[Traced]) -> Model {
        let program = Program { outputs: outputs.iter().map(|output| output.step).collect(), ..self.program.take() };
        Model { program, inputs: self.inputs.take(), correlations: Default::default() }
    }

    fn push(&self, step: Step) -> Traced<'_> {
        Traced { recorder: self, step: self.program.borrow_mut().push(step) }
    }
}

impl Number for Traced<'_> {
    fn apply(self, function: Function) -> Self {
        self.recorder.push(Step::Unary(function, self.step))
    }
}

macro_rules! record_operator {
    ($($operator:ident::$method:ident as $operation:ident),*) => {$(
        impl $operator for Traced<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                self.recorder.push(Step::Binary(Operation::$operation, self.step, other.step))
            }
        }

        impl $operator<f64> for Traced<'_> {
            type Output = Self;
            fn $method(self, other: f64) -> Self {
                self.$method(self.recorder.constant(other))
            }
        }
    )*};
}

record_operator!(Add::add as Add, Sub::sub as Subtract, Mul::mul as Multiply, Div::div as Divide);
