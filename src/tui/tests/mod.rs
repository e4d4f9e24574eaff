//! The explorer without a terminal or a thread: keys in, a screen of text out.

mod advice;
mod demo;
mod editing;
mod harness;
mod inspection;
mod screens;
mod steering;
