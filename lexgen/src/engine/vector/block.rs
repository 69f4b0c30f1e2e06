//! Taking an array out of the input.

/// The `LEN` bytes from `pos` on, if they are all there. The check takes one comparison, where the
/// safe version compiles to two.
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
#[inline(always)]
pub fn block_at<const LEN: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; LEN]> {
    if pos >= bytes.len().saturating_sub(const { LEN - 1 }) {
        return None;
    }
    // SAFETY: `pos + LEN <= bytes.len()`, so the array is within `bytes`. It needs no alignment.
    Some(unsafe { &*bytes.as_ptr().add(pos).cast() })
}

/// The `LEN` bytes from `pos` on.
#[cfg(feature = "forbid_unsafe")]
#[inline(always)]
pub fn block_at<const LEN: usize>(bytes: &[u8], pos: usize) -> Option<&[u8; LEN]> {
    bytes.get(pos..)?.first_chunk()
}
