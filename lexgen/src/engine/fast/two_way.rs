//! The two-way search of Crochemore and Perrin (JACM 1991), for a first occurrence.
//!
//! The needle is cut where its two sides have least in common. Its right side is compared first,
//! and a mismatch there moves the needle past all the bytes that matched. So no text is compared
//! more than a few times, and the search needs no table.

use core::cmp::Ordering;

use crate::engine::steps;

/// The greatest suffix of a needle, in some order of bytes.
struct Suffix {
    start: usize,
    period: usize,
}

fn greatest_suffix(len: usize, byte: impl Fn(usize) -> u8) -> Suffix {
    let (mut best, mut rival, mut agreed) = (Suffix { start: 0, period: 1 }, 1, 0);
    while rival + agreed < len {
        match byte(rival + agreed).cmp(&byte(best.start + agreed)) {
            Ordering::Equal if agreed + 1 < best.period => agreed += 1,
            Ordering::Equal => (rival, agreed) = (rival + best.period, 0),
            Ordering::Less => {
                (rival, agreed) = (rival + agreed + 1, 0);
                best.period = rival - best.start;
            }
            Ordering::Greater => {
                (best, rival, agreed) = (Suffix { start: rival, period: 1 }, rival + 1, 0);
            }
        }
    }
    best
}

/// The end of the first occurrence, from `pos` on, of the `len` bytes that `byte` gives.
#[cold]
pub fn find(len: usize, byte: impl Fn(usize) -> u8, bytes: &[u8], mut pos: usize) -> Option<usize> {
    let (rising, falling) = (greatest_suffix(len, &byte), greatest_suffix(len, |at| !byte(at)));
    let Suffix { start: cut, period } = if rising.start > falling.start { rising } else { falling };
    let is_periodic = (0..cut).all(|index| byte(index) == byte(index + period));
    let shift = if is_periodic { period } else { cut.max(len - cut) + 1 };
    loop {
        let place = bytes.get(pos..pos + len)?;
        let differs = |&index: &usize| {
            steps::count(1);
            place[index] != byte(index)
        };
        pos += match (cut..len).find(differs) {
            Some(index) => index - cut + 1,
            None if (0..cut).rfind(differs).is_some() => shift,
            None => return Some(pos + len),
        };
    }
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    /// The digits of `number` in base 3, after its leading one.
    fn text(number: u32) -> alloc::vec::Vec<u8> {
        (0..number.ilog(3)).map(|place| (number / 3u32.pow(place) % 3) as u8).collect()
    }

    #[test]
    fn it_finds_what_a_plain_search_finds() {
        for needle in (3..730).map(text) {
            for noise in (1..60_000).step_by(397).map(text) {
                let haystack = [&noise[..], &needle[1..], &noise, &needle].concat();
                let first = haystack.windows(needle.len()).position(|place| place == needle);
                let found = super::find(needle.len(), |index| needle[index], &haystack, 0);
                assert_eq!(found, first.map(|start| start + needle.len()), "{needle:?}");
            }
        }
    }
}
