use regenlab::{Check, Code, Decoder, Digest, Generator, Kind, Schedule, Simulation};
use serde_json::{Value, json};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::script::Script;

async fn script(kind: &str, [n, k, d]: [usize; 3]) -> Script {
    Script::with_code(&json!({ "kind": kind, "n": n, "k": k, "d": d })).await
}

/// A message, and the options that decode it once the first `liars` nodes are wholly wrong.
fn with_liars(script: &Script, liars: usize) -> (Value, Value) {
    let message = script.value(
        "Array.from({ length: code.info().messageLength }, (_, i) => i * i % 2 ** code.info().m)",
    );
    let nodes = script.value(&format!(
        "{}.map((column, node) => node >= {liars} ? column
            : column.map((symbol, row) => symbol ^ 1 + (node + 2) ** 2 * (row + 3) % 7))",
        script.columns(&message)
    ));
    let digest = script.call("digest", json!([message]));
    (message, json!({ "nodes": nodes, "digest": digest }))
}

fn decode(script: &Script, options: &Value, more: Value) -> Value {
    script.value(&format!("code.decode({{ ...{options}, ...{more} }})"))
}

#[wasm_bindgen_test]
async fn info_fills_in_the_defaults() {
    let script = script("msr", [20, 10, 18]).await;
    let expected = json!({
        "kind": "msr", "n": 20, "k": 10, "d": 18,
        "m": 5, "polynomial": 37, "alpha": 9, "messageLength": 90,
    });
    assert_eq!(script.value("code.info()"), expected);
    let with = |more: &str| format!("new Code({{ kind: 'msr', n: 5, k: 3, d: 4, {more} }})");
    assert_eq!(script.value(&format!("{}.info().m", with("polynomial: 25"))), 4);
    assert_eq!(script.value(&format!("{}.info().m", with("m: undefined, gamma: null"))), 3);
    let g = |more| script.value(&format!("{}.encode([0, 0, 0, 0, 0, 0]).g", with(more)));
    assert_eq!(g("gamma: 2"), g("delta: [2, 3, 7, 1, 4]"));
    assert_ne!(g("gamma: 2"), g(""));
}

#[wasm_bindgen_test]
async fn messages_come_from_text_and_typed_arrays() {
    let script = script("msr", [5, 3, 4]).await;
    for text in
        ["0 4 0 3 7 7", "m = [0 4 0 3 7 7];", "0 a^2 0 α^3 α⁵ A^5", "\u{FEFF}０，４，0,3,7,7,"]
    {
        assert_eq!(script.call("parseMessage", json!([text])), json!([0, 4, 0, 3, 7, 7]));
    }
    let expected = script.value("code.encode([0, 4, 0, 3, 7, 7])");
    for list in ["Uint8Array", "Uint16Array", "Float64Array"] {
        assert_eq!(script.value(&format!("code.encode({list}.of(0, 4, 0, 3, 7, 7))")), expected);
    }
    assert_eq!(script.value("code.digest([0, 4, 7])"), Digest::of(&[0, 4, 7]).to_string());
}

#[wasm_bindgen_test]
async fn schedules_read_what_they_promise_and_skip_nodes_that_are_down() {
    for kind in ["msr", "mbr"] {
        let script = script(kind, [9, 3, 4]).await;
        let (message, mut options) = with_liars(&script, 1);
        options["nodes"][2] = Value::Null;
        for (schedule, read) in [
            ("progressive", json!([0, 1, 3, 4, 5])),
            ("all", json!([0, 1, 3, 4, 5, 6, 7, 8])),
            ("once", json!([0, 1, 3, 4, 5, 6, 7, 8])),
        ] {
            let decoded = decode(&script, &options, json!({ "schedule": schedule }));
            assert_eq!((&decoded["message"], &decoded["read"]), (&message, &read));
            assert_eq!((&decoded["down"], &decoded["located"]), (&json!([2]), &json!([0])));
        }
    }
}

#[wasm_bindgen_test]
async fn the_joint_decoder_recovers_where_the_others_give_null() {
    for (kind, evidence) in [("msr", "locator"), ("mbr", "agreement")] {
        let script = script(kind, [20, 10, 18]).await;
        let (message, options) = with_liars(&script, 8);
        for decoder in ["paper", "earlier"] {
            let decoded = decode(&script, &options, json!({ "decoder": decoder, "trace": true }));
            assert_eq!(decoded.get("message"), Some(&Value::Null));
            assert_eq!(decoded["located"], json!([]));
        }
        let joint = json!({ "decoder": "joint", "seed": (1u64 << 53) - 1, "trace": true });
        let decoded = decode(&script, &options, joint);
        assert_eq!(decoded["message"], message);
        assert_eq!(decoded["located"], json!([0, 1, 2, 3, 4, 5, 6, 7]));
        let search = &decoded["rounds"].as_array().unwrap().last().unwrap()["search"];
        assert_eq!((&search["accepted"], &search["candidate"]), (&json!(true), &message));
        assert!(!search[evidence].is_null());
    }
}

#[wasm_bindgen_test]
async fn a_sealed_message_needs_no_digest() {
    let script =
        Script::with_code(&json!({ "kind": "msr", "n": 7, "k": 3, "d": 4, "m": 16 })).await;
    let code = Code::builder(Kind::Msr, 7, 3, 4).m(16).build().unwrap();
    let data = [1, 2, 3, 65535];
    for (named, check) in [
        (json!({ "kind": "crc" }), Check::Crc { symbols: 2 }),
        (json!({ "kind": "hash", "symbols": 2 }), Check::Hash { symbols: 2 }),
    ] {
        let message = script.call("seal", json!([data, named]));
        assert_eq!(message, json!(code.seal(&data, check).unwrap()));
        let mut nodes = script.columns(&message);
        nodes[1] = json!([0, 0]);
        let options = json!({ "nodes": nodes });
        assert_eq!(decode(&script, &options, json!({ "check": named }))["message"], message);
        let unchecked = decode(&script, &options, json!({ "check": { "kind": "none" } }));
        assert!(unchecked["message"].is_array() && unchecked["message"] != message);
    }
}

#[wasm_bindgen_test]
async fn repair_corrects_a_lie_or_gives_null() {
    let script = script("msr", [7, 3, 4]).await;
    let stored = script.columns(&json!([0, 4, 0, 3, 7, 7]));
    let repair = |helpers: usize| {
        script.value(&format!(
            "code.repair({{ lost: 0, digest: code.digest({stored}[0]), symbols: {stored}.map(
                (column, node) => node === 0 || node > {helpers} ? null
                    : code.helperSymbol(0, column) ^ (node === 2 ? 5 : 0)) }})"
        ))
    };
    assert_eq!(
        repair(6),
        json!({ "column": stored[0], "read": [1, 2, 3, 4, 5, 6], "located": [2] })
    );
    assert_eq!(repair(4), json!({ "column": null, "read": [1, 2, 3, 4], "located": [] }));
}

#[wasm_bindgen_test]
async fn applying_an_update_equals_encoding_afresh() {
    for &generator in Generator::ALL {
        let build = |&kind| Code::builder(kind, 5, 3, 4).generator(generator).build().ok();
        let code = Kind::ALL.iter().find_map(build).expect("every generator has a [5,3,4] code");
        let (kind, generator) = (code.kind().to_string(), generator.to_string());
        let options = json!({ "kind": kind, "n": 5, "k": 3, "d": 4, "generator": generator });
        let script = Script::with_code(&options).await;
        let encoded = |second: u16| {
            let message = [0, second, 0, 3, 7, 0, 3, 7, 7];
            format!("code.encode({:?}).c", &message[..code.message_length()])
        };
        let apply = "(c, { node, row, delta }) => (c[row][node] ^= delta, c)";
        let updated =
            script.value(&format!("code.update(1, 4, 6).reduce({apply}, {})", encoded(4)));
        assert_eq!(updated, script.value(&encoded(6)), "{generator}");
        assert_eq!(script.value("code.update(1, 4, 4)"), json!([]));
    }
    let cost = script("msr", [20, 10, 18]).await.value("code.updateCost()");
    assert_eq!(cost, json!({ "mean": 21.6, "max": 24, "maxRowWeight": 12 }));
}

#[wasm_bindgen_test]
async fn simulate_passes_on_every_option() {
    let (script, code) = (script("msr", [9, 3, 4]).await, Code::new(Kind::Msr, 9, 3, 4).unwrap());
    let base = Simulation::new(0.3, 200, 7);
    for (more, simulation) in [
        ("", base),
        ("decoder: 'joint'", base.decoder(Decoder::Joint)),
        ("schedule: 'all'", base.schedule(Schedule::All)),
        ("check: { kind: 'crc', symbols: 1 }", base.check(Check::Crc { symbols: 1 })),
    ] {
        let tally = code.simulate(&simulation).unwrap();
        let result =
            script.value(&format!("code.simulate({{ p: 0.3, runs: 200, seed: 7, {more} }})"));
        assert_eq!(result["failureRate"].as_f64(), Some(tally.failure_rate()));
        assert_eq!(result["meanReads"].as_f64(), Some(tally.mean_reads()));
        assert_eq!(result["wrongAccepts"], tally.wrong_accepts());
    }
}

#[wasm_bindgen_test]
async fn the_largest_code_works() {
    let script = script("msr", [255, 128, 254]).await;
    let (message, options) = with_liars(&script, 2);
    let decoded = decode(&script, &options, json!({}));
    assert_eq!((&decoded["message"], &decoded["located"]), (&message, &json!([0, 1])));
}
