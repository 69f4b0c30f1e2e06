//! Measures how far the call stack has grown since a parser began.
//!
//! Stacks grow towards lower addresses on all targets that Rust supports.

/// The default limit. It is half of the stack that a thread has by default.
const LIMIT: usize =
    if cfg!(any(windows, target_family = "wasm")) { 512 } else { 1024usize }.saturating_mul(1024);

/// The stack is looked at closely each time that it has grown by this much.
const STEP: usize = 4 * 1024;

/// A parser that has moved in memory, and is this far from where it was on the stack, has been handed
/// to another frame. One that is passed down by value in a recursion goes in smaller steps.
const MOVE: usize = 64usize.saturating_mul(1024);

/// No one frame is this large, so such a jump is to another stack, as of a coroutine.
const JUMP: usize = 1024usize.saturating_mul(1024);

pub struct StackGuard {
    /// The address from which the stack is measured.
    top: usize,
    /// How far below `top` the stack may be without a closer look.
    calm: usize,
    limit: usize,
    /// Where the parser itself was, and on which thread, at the last closer look.
    parser: usize,
    thread: usize,
}

/// An address at the top of the stack. That of a local is the second choice, because AddressSanitizer
/// moves locals to the heap, and a parser that is being fuzzed would then give up at random.
#[inline(always)]
#[cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code, unreachable_code))]
fn stack_address() -> usize {
    #[cfg(all(
        any(target_arch = "x86_64", target_arch = "aarch64"),
        target_pointer_width = "64",
        not(any(miri, feature = "forbid_unsafe"))
    ))]
    // SAFETY: the one instruction only copies the stack pointer into another register.
    unsafe {
        let address;
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("mov {}, rsp", out(reg) address, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("mov {}, sp", out(reg) address, options(nomem, nostack, preserves_flags));
        return address;
    }
    let local = 0u8;
    (&raw const local).addr()
}

/// A number that tells the running threads apart.
#[inline]
fn this_thread() -> usize {
    #[cfg(feature = "std")]
    {
        std::thread_local!(static MARKER: u8 = const { 0 });
        MARKER.with(|marker| core::ptr::from_ref(marker).addr())
    }
    #[cfg(not(feature = "std"))]
    0
}

impl StackGuard {
    #[inline(always)]
    pub fn new() -> Self {
        let top = stack_address().saturating_add(STEP);
        StackGuard { top, calm: 2 * STEP, limit: LIMIT, parser: 0, thread: this_thread() }
    }

    /// Sets the limit, which counts from where the next token is taken.
    #[inline]
    pub fn set_limit(&mut self, bytes: usize) {
        *self = StackGuard { top: 0, calm: 0, limit: bytes, ..*self };
    }

    /// Whether the stack is surely within the limit. The subtraction wraps for a parser that has moved
    /// up the stack, which then gets a closer look too.
    #[inline(always)]
    pub fn is_calm(&self) -> bool {
        self.top.wrapping_sub(stack_address()) <= self.calm
    }

    /// Whether the stack has grown past the limit.
    #[inline]
    pub fn is_exceeded(&mut self) -> bool {
        let (here, thread) = (stack_address(), this_thread());
        let parser = core::ptr::from_ref(self).addr();
        let grown = self.top.wrapping_sub(here);
        let jump = grown.saturating_sub(self.calm);
        let has_moved =
            jump > JUMP || (parser != self.parser && jump > MOVE) || thread != self.thread;
        self.parser = parser;
        self.thread = thread;
        if here > self.top || has_moved {
            // The margin above spares a closer look each time that the parser returns a little further.
            let margin = STEP.min(self.limit / 4);
            self.top = here.saturating_add(margin);
            self.calm = 2 * margin;
            return false;
        }
        self.calm = self.calm.max(grown.saturating_add(STEP)).min(self.limit);
        grown > self.limit
    }
}
