//! DER and PEM. The first bytes are replaced by those that mark each format, which for DER is the
//! tag of a sequence, 0x30.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    twocycle_fuzz::check(&[b"0", bytes.get(1..).unwrap_or_default()].concat());
    twocycle_fuzz::check(&[b"-----BEGIN", bytes.get(10..).unwrap_or_default()].concat());
});
