//! A panic on request.

/// Lets the tests see a panic on a real terminal. A release build has no such switch.
pub(crate) fn panic_if_asked(thread: &str) {
    if cfg!(debug_assertions)
        && std::env::var_os("FLOWANNEAL_PANIC").is_some_and(|name| name == thread)
    {
        panic!("FLOWANNEAL_PANIC asked the {thread} to panic");
    }
}
