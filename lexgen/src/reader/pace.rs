//! Decides when a tape is worth recording. It changes the speed, and never the tokens.
//!
//! A tape costs the same for every byte, and saves about the same for every token. So it is used only
//! where tokens have lately been dense. All costs here are counted in bytes of tape. Each decision is a
//! number of matches for the ordinary scanner to make, where 0 says to use a tape.

/// How many matches the ordinary scanner makes between two looks at the density of tokens. The number
/// grows to `LARGEST_SAMPLE` while they stay sparse, since each look costs as much as a few tokens.
const SMALLEST_SAMPLE: usize = 48;

const LARGEST_SAMPLE: usize = 512;

/// A *rest* is a number of matches that the ordinary scanner makes alone, after a tape that did not pay.
const SHORTEST_REST: usize = 48;

const LONGEST_REST: usize = 1 << 15;

/// The cost of a *detour*: leaving the tape for the ordinary scanner, and coming back.
const BYTES_PER_DETOUR: usize = 20;

/// How much more a stop costs on a tape than in the ordinary scanner.
const BYTES_PER_STOP: usize = 10;

pub struct Pace {
    /// How many tokens have lately been found in how many bytes. What is older counts less.
    recent_tokens: usize,
    recent_bytes: usize,
    /// What the ordinary scanner is doing for this pace.
    task: Task,
    next_sample: usize,
    next_rest: usize,
    /// What one token from a tape saves.
    saving: usize,
    /// How many stops the last tape has, and how many detours it has cost.
    pub stops: usize,
    detours: usize,
    /// How many of those detours have come since the reader was last on the tape.
    detours_in_a_row: usize,
    /// How many matches had come from the tapes before the last.
    taped_before: usize,
}

#[derive(Clone, Copy)]
enum Task {
    None,
    /// It makes this many matches from the offset `start`, which shows their density.
    Sample {
        start: usize,
        matches: usize,
    },
    /// It has this many matches of a rest left.
    Rest(usize),
}

/// What has become of a tape.
pub struct Usage {
    /// How many bytes it covers.
    pub len: usize,
    /// How many tokens it lists.
    pub tokens: usize,
    /// How far from its start the scanner has come.
    pub read: usize,
    /// How many matches have come from all tapes of this input.
    pub taped: usize,
}

impl Pace {
    /// The density starts at 256 bytes with no token, so that a tape is allocated only once enough
    /// tokens have been seen to pay for the allocation.
    pub const NEW: Pace = Pace {
        recent_tokens: 0,
        recent_bytes: 256,
        task: Task::None,
        next_sample: SMALLEST_SAMPLE,
        next_rest: SHORTEST_REST,
        saving: 0,
        stops: 0,
        detours: 0,
        detours_in_a_row: 0,
        taped_before: 0,
    };

    /// The first decision for an input. A rest goes on from the input before, or else each small file
    /// would begin with a tape that does not pay. The first match is never counted in the density,
    /// since a file often begins with a long comment.
    #[inline]
    pub fn begin(&mut self) -> usize {
        self.next_sample = SMALLEST_SAMPLE;
        match self.task {
            Task::Rest(left) => left.max(1),
            _ => {
                self.task = Task::None;
                1
            }
        }
    }

    /// Notes that the input has ended with `unused` matches of the last decision left.
    #[inline]
    pub fn end(&mut self, unused: usize) {
        if let Task::Rest(left) = &mut self.task {
            *left = unused.min(*left);
        }
    }

    /// Decides whether to record a tape at the offset `at`.
    #[inline]
    pub fn decide(&mut self, at: usize, can_record: bool, saving: usize) -> usize {
        if let Task::Sample { start, matches } = self.task {
            self.note_density(3, at.saturating_sub(start), matches);
        }
        self.saving = saving;
        if can_record && self.recent_tokens.saturating_mul(saving) > self.recent_bytes {
            self.task = Task::None;
            self.next_sample = SMALLEST_SAMPLE;
            return 0;
        }
        let matches = self.next_sample;
        self.next_sample = (matches + matches / 2).min(LARGEST_SAMPLE);
        self.task = Task::Sample { start: at, matches };
        matches
    }

    /// Adds to the density, of which some `quarters` are kept.
    #[inline]
    fn note_density(&mut self, quarters: usize, bytes: usize, tokens: usize) {
        self.recent_bytes = (self.recent_bytes / 4 * quarters).saturating_add(bytes);
        self.recent_tokens = (self.recent_tokens / 4 * quarters).saturating_add(tokens);
    }

    #[inline]
    pub fn note_tape(&mut self, stops: usize, taped: usize) {
        self.stops = stops;
        self.detours = 0;
        self.taped_before = taped;
    }

    #[inline]
    pub fn note_join(&mut self) {
        self.detours_in_a_row = 0;
    }

    #[inline(always)]
    pub fn note_detour(&mut self) {
        self.detours = self.detours.saturating_add(1);
    }

    /// Steering costs a tape two detours or so. It counts against the density too, so that a parser that
    /// steers all the time never records one.
    #[inline(always)]
    pub fn note_steering(&mut self) {
        self.detours = self.detours.saturating_add(2);
        self.recent_bytes = self.recent_bytes.saturating_add(2 * BYTES_PER_DETOUR);
    }

    /// The length of a detour. They grow, because a tape that is wrong for long has usually taken the
    /// inside of a string for code, and stays wrong.
    #[inline]
    pub fn detour(&mut self) -> usize {
        self.note_detour();
        self.detours_in_a_row += 1;
        1 + self.detours_in_a_row / 2
    }

    /// Judges the last tape, and gives the length of the rest that is due.
    #[inline]
    pub fn review(&mut self, Usage { len, tokens, read, taped }: Usage) -> usize {
        self.note_density(1, read.max(len), tokens);
        // A stop is counted among the matches that were taped, though it saves nothing.
        let saved = (taped - self.taped_before).saturating_mul(self.saving);
        let cost = (len + self.stops * (self.saving + BYTES_PER_STOP))
            .saturating_add(self.detours.saturating_mul(BYTES_PER_DETOUR));
        let is_abandoned = read < len / 2;
        if !is_abandoned && (cost <= saved || cost <= len * 3 / 2) {
            self.next_rest = (self.next_rest / 4).max(SHORTEST_REST);
            return 0;
        }
        let rest = self.next_rest;
        self.next_rest = rest.saturating_mul(4).min(LONGEST_REST);
        self.task = Task::Rest(rest);
        rest
    }
}
