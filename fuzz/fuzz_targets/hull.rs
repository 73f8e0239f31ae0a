#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hyperot_fuzz::hull(bytes);
});
