//! Plans *runs*: sequences of bytes from one set, which the scanner passes over with vector
//! instructions. It picks the cheapest tests for each set.

use std::ops::RangeInclusive;

/// With more tests than this, a table lookup for each byte is as fast.
const MAX_TESTS: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const NOT_ASCII: ByteSet = ByteSet([0, u128::MAX]);

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7F);
    }

    pub fn union(self, other: ByteSet) -> ByteSet {
        ByteSet([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn complement(self) -> ByteSet {
        ByteSet([!self.0[0], !self.0[1]])
    }

    pub fn is_empty(self) -> bool {
        self == ByteSet::default()
    }

    pub fn bytes(self) -> impl Iterator<Item = u8> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let half = usize::from(rest[0] == 0);
            let bit = rest[half].trailing_zeros() as u8;
            rest[half] &= rest[half].checked_sub(1)?;
            Some((half as u8) << 7 | bit)
        })
    }

    /// The set's only byte, if it has just one.
    pub fn sole(self) -> Option<u8> {
        let mut bytes = self.bytes();
        bytes.next().filter(|_| bytes.next().is_none())
    }

    /// The set as 32 bytes, in which bit `byte % 8` of the cell `byte / 8` stands for `byte`.
    fn bitmap(self) -> Vec<u8> {
        self.0.map(u128::to_le_bytes).concat()
    }

    pub fn ranges(self) -> Vec<RangeInclusive<u8>> {
        let bytes: Vec<u8> = self.bytes().collect();
        bytes.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..=run[run.len() - 1]).collect()
    }
}

/// A vector test, which a byte passes if it is in `range` once `set_bits` are set in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub set_bits: u8,
    pub range: RangeInclusive<u8>,
}

/// The plan of one run. Run `n` has bit `n % 8` in table `n / 8` of [`Runs::member_tables`].
pub struct Run {
    pub members: ByteSet,
    pub tests: Vec<Test>,
    /// If there would be too many tests, `tests` is empty and this has the bytes that they would pass.
    pub bitmap: Option<Vec<u8>>,
    /// Whether the tests describe the bytes that stop the run, and not its members.
    pub tests_stop: bool,
}

/// The bytes that a state passes over in bulk, before it looks at the next byte. Each `usize` is an
/// index into [`Runs`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Skip {
    /// A run of skipped text, before the token starts.
    Blanks(usize),
    /// A run on which the state stays where it is.
    Run(usize),
    /// The state stays where it is until these two bytes come in a row.
    ToPair([u8; 2]),
}

#[derive(Default)]
pub struct Runs {
    pub runs: Vec<Run>,
}

impl Runs {
    pub fn intern(&mut self, members: ByteSet) -> usize {
        self.runs.iter().position(|run| run.members == members).unwrap_or_else(|| {
            let (of_members, of_stops) = (tests_for(members), tests_for(members.complement()));
            let tests_stop = cost(&of_stops) <= cost(&of_members);
            let mut tests = if tests_stop { of_stops } else { of_members };
            if tests.len() > MAX_TESTS {
                tests.clear();
            }
            let passing = if tests_stop { members.complement() } else { members };
            let bitmap = tests.is_empty().then(|| passing.bitmap());
            self.runs.push(Run { members, tests, bitmap, tests_stop });
            self.runs.len() - 1
        })
    }

    pub fn member_tables(&self) -> Vec<Vec<u8>> {
        let table = |runs: &[Run]| {
            let mut cells = vec![0; 256];
            for (bit, run) in runs.iter().enumerate() {
                run.members.bytes().for_each(|byte| cells[usize::from(byte)] |= 1 << bit);
            }
            cells
        };
        self.runs.chunks(8).map(table).collect()
    }
}

/// How many vector instructions `tests` take.
fn cost(tests: &[Test]) -> usize {
    tests
        .iter()
        .map(|test| 2 + usize::from(test.set_bits != 0) + usize::from(test.range.len() > 1))
        .sum()
}

/// Makes a test for each range of `set`. Two ranges that differ in one bit share a test, as `A-Z`
/// and `a-z` do.
fn tests_for(set: ByteSet) -> Vec<Test> {
    let mut tests: Vec<Test> = Vec::new();
    for range in set.ranges() {
        let joining_bit = |test: &Test| {
            let bit = range.start() - test.range.start();
            let fits =
                test.set_bits == 0 && bit.is_power_of_two() && test.range.len() == range.len();
            (fits && range.clone().all(|byte| byte & bit != 0)).then_some(bit)
        };
        match tests.iter().enumerate().find_map(|(index, test)| Some((index, joining_bit(test)?))) {
            Some((index, set_bits)) => tests[index] = Test { set_bits, range },
            None => tests.push(Test { set_bits: 0, range }),
        }
    }
    tests
}
