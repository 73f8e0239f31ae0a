//! Formulas in `x`, `y` and `r`: their grammar, and the postfix program that they become.

use std::cell::RefCell;
use std::f64::consts;

use num_complex::Complex64 as Complex;

use crate::error::{Error, Result};

/// How deep brackets, signs and powers may nest.
const DEEPEST: usize = 64;

/// An operation on one value. The cheap ones are named, so that their loops can be vectorized.
#[derive(Clone, Copy, Debug)]
enum Unary {
    Negate,
    Square,
    Exp,
    Call(fn(f64) -> f64),
}

/// An operation on two values. True is 1 and false is 0.
#[derive(Clone, Copy, Debug)]
enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Call(fn(f64, f64) -> f64),
}

/// One instruction of a stack machine.
#[derive(Clone, Copy, Debug)]
enum Step {
    Constant(f64),
    X,
    Y,
    R,
    Unary(Unary),
    Binary(Binary),
    /// `if(condition, then, otherwise)`.
    Choose,
}

const NAMES: &[(&str, Step)] = &[
    ("x", Step::X),
    ("y", Step::Y),
    ("r", Step::R),
    ("pi", Step::Constant(consts::PI)),
    ("tau", Step::Constant(consts::TAU)),
    ("e", Step::Constant(consts::E)),
    ("abs", call(f64::abs)),
    ("sign", call(|a| a.signum() * f64::from(a != 0.0))),
    ("floor", call(f64::floor)),
    ("ceil", call(f64::ceil)),
    ("round", call(f64::round)),
    ("sqrt", call(f64::sqrt)),
    ("exp", Step::Unary(Unary::Exp)),
    ("ln", call(f64::ln)),
    ("log", call(f64::ln)),
    ("log2", call(f64::log2)),
    ("log10", call(f64::log10)),
    ("sin", call(f64::sin)),
    ("cos", call(f64::cos)),
    ("tan", call(f64::tan)),
    ("asin", call(f64::asin)),
    ("acos", call(f64::acos)),
    ("atan", call(f64::atan)),
    ("sinh", call(f64::sinh)),
    ("cosh", call(f64::cosh)),
    ("tanh", call(f64::tanh)),
    ("asinh", call(f64::asinh)),
    ("acosh", call(f64::acosh)),
    ("atanh", call(f64::atanh)),
    ("pow", Step::Binary(Binary::Power)),
    ("mod", Step::Binary(Binary::Call(modulo))),
    ("min", Step::Binary(Binary::Min)),
    ("max", Step::Binary(Binary::Max)),
    ("atan2", Step::Binary(Binary::Call(f64::atan2))),
    ("hypot", Step::Binary(Binary::Call(f64::hypot))),
    ("if", Step::Choose),
];

const fn call(function: fn(f64) -> f64) -> Step {
    Step::Unary(Unary::Call(function))
}

fn modulo(a: f64, b: f64) -> f64 {
    a - b * (a / b).floor()
}

const COMPARISON: u8 = 3;
const SIGN: u8 = 6;
const POWER: u8 = 7;

/// Infix operators and how tightly they bind. A symbol comes before its own prefixes.
const OPERATORS: &[(&str, Binary, u8)] = &[
    ("||", Binary::Call(|a, b| if a.abs() > 0.0 { 1.0 } else { truth(b != 0.0, a, b) }), 1),
    ("&&", Binary::Call(|a, b| if a == 0.0 { 0.0 } else { truth(b != 0.0, a, b) }), 2),
    ("<=", Binary::Call(|a, b| truth(a <= b, a, b)), COMPARISON),
    (">=", Binary::Call(|a, b| truth(a >= b, a, b)), COMPARISON),
    ("==", Binary::Call(|a, b| truth(a == b, a, b)), COMPARISON),
    ("!=", Binary::Call(|a, b| truth(a != b, a, b)), COMPARISON),
    ("<", Binary::Call(|a, b| truth(a < b, a, b)), COMPARISON),
    (">", Binary::Call(|a, b| truth(a > b, a, b)), COMPARISON),
    ("+", Binary::Add, 4),
    ("-", Binary::Subtract, 4),
    ("**", Binary::Power, POWER),
    ("^", Binary::Power, POWER),
    ("*", Binary::Multiply, 5),
    ("/", Binary::Divide, 5),
    ("%", Binary::Call(modulo), 5),
];

impl Step {
    /// How many values it takes from the stack.
    fn arity(self) -> usize {
        match self {
            Self::Constant(_) | Self::X | Self::Y | Self::R => 0,
            Self::Unary(_) => 1,
            Self::Binary(_) => 2,
            Self::Choose => 3,
        }
    }
}

impl Unary {
    #[inline(always)]
    fn of(self, a: f64) -> f64 {
        match self {
            Self::Negate => -a,
            Self::Square => a * a,
            Self::Exp => a.exp(),
            Self::Call(function) => function(a),
        }
    }
}

/// A comparison with something undefined is undefined, so that it is reported.
#[inline(always)]
fn truth(holds: bool, a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { f64::from(holds) }
}

impl Binary {
    #[inline(always)]
    fn of(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Power => a.powf(b),
            Self::Min => a.min(b) * truth(true, a, b),
            Self::Max => a.max(b) * truth(true, a, b),
            Self::Call(function) => function(a, b),
        }
    }
}

/// The value of `if(condition, then, otherwise)`.
#[inline(always)]
fn choose(condition: f64, then: f64, otherwise: f64) -> f64 {
    if condition == 0.0 { otherwise } else { then * truth(true, condition, condition) }
}

/// A parsed formula.
pub(super) struct Expression {
    text: String,
    steps: Vec<Step>,
}

impl Expression {
    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut parser = Parser { text, rest: text, steps: Vec::new(), depth: 0 };
        parser.operations(0)?;
        match parser.peek() {
            None => Ok(Self { text: text.into(), steps: parser.steps }),
            Some(')') => Err(parser.fault("this `)` closes nothing")),
            Some(_) => Err(parser.fault("expected an operator, such as `*` for a product")),
        }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// The value, if the formula has no variable.
    pub(super) fn constant(&self) -> Option<f64> {
        if let [Step::Constant(value)] = self.steps[..] { Some(value) } else { None }
    }

    /// The values at some points. Each step runs over all of them, which spreads its overhead.
    pub(super) fn fill(&self, points: &[Complex], values: &mut [f64]) {
        thread_local!(static STACK: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });
        STACK.with_borrow_mut(|stack| {
            stack.clear();
            self.steps.iter().for_each(|step| step.run(points, stack));
            values.copy_from_slice(stack);
        });
    }
}

impl Step {
    /// Each entry of the stack is a value for every point.
    #[inline]
    fn run(self, points: &[Complex], stack: &mut Vec<f64>) {
        let (count, arity) = (points.len(), self.arity());
        let base = stack.len() - arity * count;
        let (first, rest) = stack[base..].split_at_mut(count.min(arity * count));
        // A loop for each of the cheap operations lets the compiler vectorize them.
        macro_rules! each {
            ($operation:expr, $kind:ident: $($cheap:ident)*, $body:expr) => {
                match $operation {
                    $($kind::$cheap => $body($kind::$cheap),)*
                    other => $body(other),
                }
            };
        }
        match self {
            Self::Constant(value) => stack.resize(base + count, value),
            Self::X => stack.extend(points.iter().map(|point| point.re)),
            Self::Y => stack.extend(points.iter().map(|point| point.im)),
            Self::R => stack.extend(points.iter().map(|&point| distance(point))),
            Self::Unary(operation) => each!(operation, Unary: Negate Square Exp, |o: Unary| {
                first.iter_mut().for_each(|a| *a = o.of(*a));
            }),
            Self::Binary(operation) => {
                each!(operation, Binary: Add Subtract Multiply Divide, |o: Binary| {
                    first.iter_mut().zip(&*rest).for_each(|(a, &b)| *a = o.of(*a, b));
                });
            }
            Self::Choose => {
                let branches = rest.iter().zip(&rest[count..]);
                first.iter_mut().zip(branches).for_each(|(a, (&b, &c))| *a = choose(*a, b, c));
            }
        }
        stack.truncate(base + count);
    }
}

/// The distance from the origin. `ln` is the faster, but loses digits near the origin.
#[inline]
fn distance(point: Complex) -> f64 {
    let radius = point.norm_sqr().sqrt();
    let growth = 2.0 * radius / (1.0 - radius);
    if growth > 0.1 { (1.0 + growth).ln() } else { growth.ln_1p() }
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    steps: Vec<Step>,
    depth: usize,
}

impl Parser<'_> {
    fn fault(&self, cause: &str) -> Error {
        let position = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        let shown: String = self.text.chars().take(120).collect();
        let more = if shown.len() < self.text.len() { "…" } else { "" };
        Error::input(format!("density `{shown}{more}`, character {position}: {cause}"))
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(symbol);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn expect(&mut self, symbol: char, context: &str) -> Result<()> {
        if self.take(symbol) {
            return Ok(());
        }
        Err(self.fault(&format!("expected `{symbol}`{context}")))
    }

    /// Appends a step, or its value if its operands are constants.
    fn emit(&mut self, step: Step) {
        use Step::Constant;
        let value = match (step, self.steps.as_slice()) {
            (Step::Unary(operation), [.., Constant(a)]) => operation.of(*a),
            (Step::Binary(operation), [.., Constant(a), Constant(b)]) => operation.of(*a, *b),
            (Step::Binary(Binary::Power), [.., Constant(2.0)]) => {
                self.steps.pop();
                return self.steps.push(Step::Unary(Unary::Square));
            }
            _ => return self.steps.push(step),
        };
        self.steps.truncate(self.steps.len() - step.arity());
        self.steps.push(Constant(value));
    }

    /// An operand and every operation after it that binds at least as tightly as `least`.
    fn operations(&mut self, least: u8) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self.fault(&format!("nested more than {DEEPEST} deep; simplify it")));
        }
        self.operand()?;
        let mut compared = false;
        while self.peek().is_some()
            && let Some(&(symbol, operation, binding)) =
                OPERATORS.iter().find(|(symbol, ..)| self.rest.starts_with(symbol))
            && binding >= least
        {
            if binding == COMPARISON && std::mem::replace(&mut compared, true) {
                return Err(self.fault("comparisons do not chain; write `a < b && b < c`"));
            }
            self.rest = &self.rest[symbol.len()..];
            self.operations(if binding == POWER { POWER } else { binding + 1 })?;
            self.emit(Step::Binary(operation));
        }
        self.depth -= 1;
        Ok(())
    }

    fn operand(&mut self) -> Result<()> {
        let not = Unary::Call(|a| truth(a == 0.0, a, a));
        for (symbol, operation) in [('-', Some(Unary::Negate)), ('!', Some(not)), ('+', None)] {
            if self.take(symbol) {
                self.operations(SIGN)?;
                operation.into_iter().for_each(|operation| self.emit(Step::Unary(operation)));
                return Ok(());
            }
        }
        if self.take('(') {
            self.operations(0)?;
            return self.expect(')', "");
        }
        match self.peek() {
            Some('0'..='9' | '.') => self.number(),
            Some(first) if first.is_alphabetic() => self.name(),
            _ => Err(self.fault("expected a number, a name or `(`")),
        }
    }

    fn number(&mut self) -> Result<()> {
        let mut after = self.rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        if let Some(exponent) = after.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
            }
        }
        let written = &self.rest[..self.rest.len() - after.len()];
        let value = written.parse().ok().filter(|value: &f64| value.is_finite());
        let value = value.ok_or_else(|| self.fault(&format!("`{written}` is no finite number")))?;
        self.rest = after;
        self.emit(Step::Constant(value));
        Ok(())
    }

    fn name(&mut self) -> Result<()> {
        let after = self.rest.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &self.rest[..self.rest.len() - after.len()];
        let Some(&(_, step)) = NAMES.iter().find(|(known, _)| *known == name) else {
            let known: Vec<_> = NAMES.iter().map(|(known, _)| *known).collect();
            return Err(self.fault(&format!("unknown name `{name}`; use {}", known.join(", "))));
        };
        self.rest = after;
        let arity = step.arity();
        if arity > 0 {
            let context = format!(
                ", as `{name}` takes {arity} argument{}",
                ["", "s"][usize::from(arity > 1)]
            );
            for argument in 0..arity {
                self.expect(if argument == 0 { '(' } else { ',' }, &context)?;
                self.operations(0)?;
            }
            while matches!(step, Step::Binary(Binary::Min | Binary::Max)) && self.take(',') {
                self.emit(step);
                self.operations(0)?;
            }
            self.expect(')', &context)?;
        }
        self.emit(step);
        Ok(())
    }
}
