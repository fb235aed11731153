//! The allocator. When the system has no more to give, the process says so and ends with code 2.

use std::alloc::{GlobalAlloc, Layout};
use std::io::Write;
use std::sync::Once;

use libmimalloc_sys::{mi_malloc, mi_malloc_small, mi_realloc};
use mimalloc::MiMalloc;

/// In both languages, as wording a message takes memory.
const EXHAUSTED: &str = "error: out of memory; give fewer or smaller files \
    (内存不足；请减少文件的数量或大小)\n";

/// mimalloc's own bounds, in bytes.
const LARGEST_SMALL: usize = libmimalloc_sys::MI_SMALL_SIZE_MAX;
const LARGEST_MIDDLING: usize = 64 << 10;

pub(crate) struct Allocator;

// SAFETY: each method asks mimalloc for at least the size wanted, and returns what that gives or
// not at all.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // Every block is aligned to a word, and the calls that take no alignment are much shorter.
        or_exit(match layout.size() {
            _ if layout.align() > align_of::<usize>() => unsafe { MiMalloc.alloc(layout) },
            size @ ..=LARGEST_SMALL => unsafe { mi_malloc_small(size).cast() },
            size => unsafe { mi_malloc(rounded(size)).cast() },
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let rounded = Layout::from_size_align(rounded(layout.size()), layout.align());
        or_exit(unsafe { MiMalloc.alloc_zeroed(rounded.unwrap_or(layout)) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(match rounded(size) {
            size if layout.align() > align_of::<usize>() => unsafe {
                MiMalloc.realloc(block, layout, size)
            },
            size => unsafe { mi_realloc(block.cast(), size).cast() },
        })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

/// mimalloc sets up to 512 kB aside for each middling size that a thread asks for, and the system
/// clears all of it. Fewer sizes save a fifth of a short run's memory.
#[inline]
fn rounded(size: usize) -> usize {
    if size > LARGEST_SMALL && size <= LARGEST_MIDDLING { size.next_power_of_two() } else { size }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

#[cold]
fn give_up() -> ! {
    static SAID: Once = Once::new();
    SAID.call_once(|| drop(std::io::stderr().write_all(EXHAUSTED.as_bytes())));
    exit(2)
}

/// Ends the process without the allocator's handler, which would return its pages one by one.
/// A debug build runs the handlers, since tools that measure coverage report from one.
pub(crate) fn exit(code: i32) -> ! {
    #[cfg(unix)]
    if !cfg!(debug_assertions) {
        unsafe extern "C" {
            safe fn _exit(code: std::ffi::c_int) -> !;
        }
        _exit(code);
    }
    std::process::exit(code)
}
