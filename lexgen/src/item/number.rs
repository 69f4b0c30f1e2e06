//! Reads integers and floats as Rust writes them.

use crate::engine::vector::block_at;

const TOO_LARGE: &str = "this number is too large for its type";
const BAD_CHARACTER: &str = "this number has a character that its type cannot read";

/// The longest float with `_` in it. Its digits are copied to the stack, for the standard library.
const MAX_FLOAT_LEN: usize = 1_024;

/// An integer or a float.
pub trait Number: Sized {
    /// Reads a short integer at `start..end` with no branch for each digit. It may look at the
    /// bytes after it. Returns `None` for any other text, valid or not.
    #[inline(always)]
    fn read_short(_bytes: &[u8], _start: usize, _end: usize) -> Option<Self> {
        None
    }

    /// Reads plain decimal digits quickly. Returns `None` for any other text, valid or not.
    fn read_plain(text: &str) -> Option<Self>;

    /// Reads any notation. The error is the message for the user.
    fn read(text: &str) -> Result<Self, &'static str>;
}

/// A number's text, taken apart.
struct Notation<'a> {
    is_negative: bool,
    radix: u32,
    digits: &'a [u8],
}

impl<'a> Notation<'a> {
    #[inline]
    fn of(text: &'a str) -> Result<Self, &'static str> {
        let (radix, digits) = match text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes() {
            [b'0', b'x' | b'X', digits @ ..] => (16, digits),
            [b'0', b'o' | b'O', digits @ ..] => (8, digits),
            [b'0', b'b' | b'B', digits @ ..] => (2, digits),
            [b'_', ..] => return Err("this number begins with an underscore"),
            digits => (10, digits),
        };
        if digits.iter().all(|&byte| byte == b'_') {
            return Err("this number has no digits");
        }
        Ok(Notation { is_negative: text.starts_with('-'), radix, digits })
    }

    /// The value of the digits, or `None` if it does not fit any integer type.
    #[inline]
    fn magnitude(&self) -> Result<Option<u128>, &'static str> {
        let mut value = Some(0u128);
        for &byte in self.digits.iter().filter(|&&byte| byte != b'_') {
            let digit = char::from(byte).to_digit(self.radix).ok_or(BAD_CHARACTER)?;
            value =
                value.and_then(|it| it.checked_mul(self.radix.into())?.checked_add(digit.into()));
        }
        Ok(value)
    }
}

#[cold]
fn read_integer<N>(text: &str) -> Result<N, &'static str>
where
    N: TryFrom<u128> + TryFrom<i128>,
{
    let notation = Notation::of(text)?;
    let magnitude = notation.magnitude()?;
    if !notation.is_negative {
        return magnitude.and_then(|it| N::try_from(it).ok()).ok_or(TOO_LARGE);
    }
    if N::try_from(-1i128).is_err() {
        return Err("this number has a minus sign, but its type has no sign");
    }
    let value = magnitude.and_then(|it| N::try_from(0i128.checked_sub_unsigned(it)?).ok());
    value.ok_or("this negative number is too large for its type")
}

/// The value of the first `len` bytes of `block`, if they are one to eight decimal digits.
#[inline(always)]
fn up_to_eight_digits(block: &[u8; 8], len: usize) -> Option<u64> {
    const ONES: u64 = u64::MAX / 0xFF;
    if !(1..=8).contains(&len) {
        return None;
    }
    // The shift drops the bytes after the number, and puts zeros before it.
    let digits = (u64::from_le_bytes(*block) ^ (ONES * 0x30)) << (8 * (8 - len));
    if (digits | digits.wrapping_add(ONES * 6)) & (ONES * 0xF0) != 0 {
        return None;
    }
    // Each step joins neighbours, of which the lower is the more significant.
    let pairs = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some((fours * 10_000 + (fours >> 32)) & 0xFFFF_FFFF)
}

/// Copies `text` to `buffer` without its underscores.
#[inline]
fn without_underscores<'a>(text: &'a str, buffer: &'a mut [u8]) -> Result<&'a str, &'static str> {
    if !text.contains('_') {
        return Ok(text);
    }
    let mut len = 0;
    for byte in text.bytes().filter(|&byte| byte != b'_') {
        *buffer.get_mut(len).ok_or("this number has `_`, and is longer than 1,024 digits")? = byte;
        len += 1;
    }
    str::from_utf8(&buffer[..len]).map_err(|_| BAD_CHARACTER)
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Number for $integer {
            #[inline(always)]
            fn read_short(bytes: &[u8], start: usize, end: usize) -> Option<Self> {
                up_to_eight_digits(block_at(bytes, start)?, end - start)?.try_into().ok()
            }

            #[inline(always)]
            fn read_plain(text: &str) -> Option<Self> {
                text.parse().ok()
            }

            #[inline]
            fn read(text: &str) -> Result<Self, &'static str> {
                read_integer(text)
            }
        }
    )*};
}

integers!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Number for $float {
            #[inline(always)]
            fn read_plain(text: &str) -> Option<Self> {
                text.parse().ok().filter(|value: &Self| value.is_finite())
            }

            #[cold]
            #[inline]
            fn read(text: &str) -> Result<Self, &'static str> {
                let notation = Notation::of(text)?;
                let value = if notation.radix == 10 {
                    let mut buffer = [0; MAX_FLOAT_LEN];
                    without_underscores(text, &mut buffer)?.parse().map_err(|_| BAD_CHARACTER)?
                } else {
                    let magnitude = notation.magnitude()?.ok_or(TOO_LARGE)? as Self;
                    if notation.is_negative { -magnitude } else { magnitude }
                };
                // The words `inf` and `infinity` have not overflowed.
                let is_word = !text.contains(|c: char| c.is_ascii_digit());
                if value.is_infinite() && !is_word { Err(TOO_LARGE) } else { Ok(value) }
            }
        }
    )*};
}

floats!(f32, f64);
