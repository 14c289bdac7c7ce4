//! Any file: JSON in each dialect, PBC, and files that hold no record.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| twocycle_fuzz::check(file));
