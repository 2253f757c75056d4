//! An input quantity, and the components of its uncertainty.

use crate::stats::root_sum_of_squares;

/// A quantity that a model reads. With no components it is a constant.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub name: String,
    pub unit: String,
    pub value: f64,
    pub components: Vec<Component>,
}

/// One independent source of an input's uncertainty.
#[derive(Clone, Debug)]
pub struct Component {
    pub name: String,
    pub shape: Shape,
    pub u: f64,
    /// A normal component with finite degrees of freedom is drawn as u times Student's t.
    pub dof: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Normal,
    Rectangular,
    Triangular,
    Arcsine,
}

impl Input {
    pub fn new(
        name: impl Into<String>,
        unit: &str,
        value: f64,
        components: Vec<Component>,
    ) -> Self {
        Self {
            name: name.into(),
            unit: unit.into(),
            value,
            components,
        }
    }

    /// An input with one normal component.
    pub fn normal(name: impl Into<String>, unit: &str, value: f64, u: f64) -> Self {
        Self::new(name, unit, value, vec![Component::normal("", u)])
    }

    pub fn u(&self) -> f64 {
        root_sum_of_squares(self.components.iter().map(|component| component.u))
    }
}

impl Component {
    pub fn normal(name: &str, u: f64) -> Self {
        Self::student(name, u, f64::INFINITY)
    }

    pub fn student(name: &str, u: f64, dof: f64) -> Self {
        Self {
            name: name.into(),
            shape: Shape::Normal,
            u,
            dof,
        }
    }

    pub fn within(name: &str, shape: Shape, half_width: f64) -> Self {
        Self {
            shape,
            ..Self::normal(name, half_width / shape.divisor())
        }
    }

    /// Student's t with two degrees of freedom or fewer.
    pub fn has_no_variance(&self) -> bool {
        self.is_student() && self.u > 0.0 && self.dof <= 2.0
    }

    pub fn is_student(&self) -> bool {
        self.shape == Shape::Normal && self.dof.is_finite()
    }
}

impl Shape {
    /// Half-width over standard deviation. Limits on a normal quantity are read as three standard
    /// deviations, as in QUAM's Table A2.4.
    pub fn divisor(self) -> f64 {
        match self {
            Self::Normal => 3.0,
            Self::Rectangular => f64::sqrt(3.0),
            Self::Triangular => f64::sqrt(6.0),
            Self::Arcsine => f64::sqrt(2.0),
        }
    }
}
