//! A row of the table: two ways to do one job, and the checksum that shows that they agree.

use lexgen::Span;

pub type Inputs<'a> = &'a [&'a str];

/// Works through all the inputs, and adds what it finds to the sum.
pub type Side<'a> = Box<dyn FnMut(&mut Sum) + 'a>;

pub struct Row<'a> {
    pub name: String,
    pub peer: &'static str,
    sides: [Side<'a>; 2],
}

impl<'a> Row<'a> {
    pub fn new(name: &str, ours: Side<'a>, peer: &'static str, theirs: Side<'a>) -> Self {
        Row { name: name.to_owned(), peer, sides: [ours, theirs] }
    }

    /// Runs lexgen's side, which is 0, or the peer's.
    pub fn run(&mut self, side: usize) -> u64 {
        self.sum(side, false)
    }

    /// Whether both sides find the same, and find anything.
    pub fn sides_agree(&mut self) -> bool {
        let ours = self.sum(0, true);
        ours != 0 && ours == self.sum(1, true)
    }

    fn sum(&mut self, side: usize, is_checked: bool) -> u64 {
        let mut sum = Sum { value: 0, is_checked };
        self.sides[side](&mut sum);
        sum.value
    }
}

/// The side that gives each input to `job`.
pub fn each<'a>(inputs: Inputs<'a>, mut job: impl FnMut(&'a str, &mut Sum) + 'a) -> Side<'a> {
    Box::new(move |sum| {
        // The compiler can keep a local sum in a register.
        let mut local = *sum;
        for input in inputs {
            job(input, &mut local);
        }
        *sum = local;
    })
}

/// A checksum that depends on the order of what is added.
#[derive(Clone, Copy)]
pub struct Sum {
    value: u64,
    /// Whether this run is compared, and not timed. Only then does a side read the lists that it fills.
    pub is_checked: bool,
}

impl Sum {
    #[inline(always)]
    pub fn add(&mut self, value: u64) {
        self.value = self.value.wrapping_mul(3).wrapping_add(value);
    }

    #[inline(always)]
    pub fn pair(&mut self, first: usize, second: usize) {
        self.add(((first as u64) << 20).wrapping_add(second as u64));
    }

    /// Adds a token's value, or `None` for an error.
    #[inline(always)]
    pub fn token(&mut self, value: Option<u64>, span: Span) {
        self.add((value.unwrap_or(u64::MAX) ^ span.start as u64).wrapping_add(span.end as u64));
    }
}

/// The side that calls `next` in a loop, on the scanner of either crate.
macro_rules! in_a_loop {
    ($inputs:expr, |$input:ident| $scanner:expr, |$token:ident| $value:expr) => {
        $crate::interfaces::row::each($inputs, |$input, sum| {
            let mut scanner = $scanner;
            while let Some(item) = scanner.next() {
                sum.token(item.ok().map(|$token| $value), scanner.span());
            }
        })
    };
}

pub(super) use in_a_loop;
