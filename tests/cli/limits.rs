//! Inputs far beyond real use, in a process that has 2 GiB.

#[path = "../../analysis/tests/checks/shapes.rs"]
mod shapes;

use crate::support::Sandbox;

#[test]
fn extreme_inputs_are_checked_and_formatted_within_the_cap() {
    let sandbox = Sandbox::with(&[]);
    for (name, bytes, code) in [
        ("sum.exp", shapes::long_sum().into_bytes(), 1),
        ("chain.exp", shapes::subtype_chain().into(), 0),
        ("diamonds.exp", shapes::stacked_diamonds().into(), 0),
        ("names.exp", shapes::unknown_names().into(), 1),
        ("types.exp", shapes::type_chains().into(), 1),
        ("select.exp", shapes::wide_select().into(), 0),
        ("remarks.exp", shapes::unclosed_remarks().into(), 1),
        ("noise.exp", shapes::binary_noise(), 1),
    ] {
        sandbox.write(name, bytes);
        // Each thread's stack counts against the cap, so the number of cores must not matter.
        let cap = "ulimit -v 2097152; export RAYON_NUM_THREADS=2";
        let run = sandbox.run_after(cap, &["check", name]);
        assert_eq!((run.code, &*run.stderr), (code, ""), "{name}");
        assert!(run.stdout.contains("Checked 1 file"), "{name}");
        let run = sandbox.run_after(cap, &["fmt", "--check", name]);
        assert!(run.code < 2 && run.stderr.ends_with("unchanged.\n"), "{name}: {run:#?}");
    }
}
