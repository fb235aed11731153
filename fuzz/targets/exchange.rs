//! Any bytes are read without a panic, and all that the table says of them can be asked for.

#![no_main]

use express_exchange::{Exchange, Users};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let bytes = [b"ISO-10303-21;", bytes].concat();
    let Ok(file) = Exchange::read(bytes, &|_| encoding_rs::GB18030) else { return };
    let users = Users::new(&file);
    for problem in file.problems() {
        assert!(problem.span.start <= problem.span.end);
        file.text_at(problem.span.clone());
        file.position(problem.span.end);
    }
    for instance in file.instances() {
        let spans = file.spans(instance);
        for (slot, parameter) in (0..).zip(file.parameters(instance).iter()) {
            file.text_at(spans.of(parameter));
            file.visit_references(parameter, &mut |target| {
                assert!(users.of(target).iter().any(|it| (it.user, it.slot) == (instance, slot)));
            });
        }
    }
    file.comments().for_each(drop);
    file.schema_names();
});
