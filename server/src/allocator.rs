//! Turns a failed allocation into an error message. Rust's own response is to abort.

use std::alloc::{GlobalAlloc, Layout};
use std::io::Write;
use std::sync::Once;

use mimalloc::MiMalloc;

/// It is in both languages, because looking up a translation would need memory.
const OUT_OF_MEMORY: &str = "error: out of memory; give fewer or smaller files \
    (内存不足；请减少文件的数量或大小)\n";

/// mimalloc, except that the process says so and exits with code 2 when memory runs out.
pub struct Allocator;

// SAFETY: each method passes its arguments to mimalloc unchanged, and returns mimalloc's result.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit() } else { block }
}

#[cold]
fn exit() -> ! {
    static PRINTED: Once = Once::new();
    PRINTED.call_once(|| drop(std::io::stderr().write_all(OUT_OF_MEMORY.as_bytes())));
    std::process::exit(2)
}
