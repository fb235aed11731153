//! Exchange files.

mod findings;
mod schemas;
mod typing;
mod understanding;

use serde_json::{Value, json};

use crate::support::{Client, Sandbox, position_at, uri_of};

const CANAL: &str = "SCHEMA canal;
TYPE height = REAL;
WHERE
  finite : SELF < 100.0;
END_TYPE;
TYPE gate_kind = ENUMERATION OF (mitre, sluice);
END_TYPE;
TYPE mark = SELECT (height, pound);
END_TYPE;
ENTITY work ABSTRACT SUPERTYPE;
  name : STRING; -- 名称
END_ENTITY;
ENTITY pound SUBTYPE OF (work);
INVERSE
  locks : SET OF lock FOR sides;
END_ENTITY;
(* A chamber that lifts boats. *)
ENTITY lock SUBTYPE OF (work);
  (* From the lower water to the upper. *)
  rise : height; -- 水位差
  gate : gate_kind;
  sides : LIST OF pound;
  datum : OPTIONAL mark;
DERIVE
  half : REAL := rise / 2.0;
WHERE
  rises : rise + 1.0 > 0.0;
END_ENTITY;
ENTITY listed SUBTYPE OF (work);
  is_protected : BOOLEAN;
END_ENTITY;
END_SCHEMA;
";

const SOUND: &str = r"#1=POUND('Upper');
#2=POUND('\X2\4E0B6E38\X0\');
#3=LOCK('Top',2.5,.MITRE.,(#1,#2),#1);
#4=(LISTED(.T.)POUND()WORK('Basin'));
";

fn exchange(instances: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('CANAL'));\nENDSEC;\n\
         DATA;\n{instances}ENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// A session with one exchange file open, under a language id that says nothing.
struct Editor {
    client: Client,
    uri: String,
    /// As opened.
    text: String,
    sandbox: Sandbox,
}

impl Editor {
    fn open(instances: &str) -> Self {
        Self::open_in(Sandbox::with(&[("canal.exp", CANAL)]), instances, Client::start)
    }

    fn open_in(
        sandbox: Sandbox,
        instances: &str,
        start: impl FnOnce(&std::path::Path) -> Client,
    ) -> Self {
        let (mut client, text) = (start(sandbox.root()), exchange(instances));
        let uri = uri_of(&sandbox.path("data/a.stp"));
        client.open_as(&uri, "plaintext", &text);
        Self { client, uri, text, sandbox }
    }

    #[track_caller]
    fn ask(&mut self, method: &str, marked: &str) -> Value {
        self.client.request_at(&format!("textDocument/{method}"), &self.uri, marked)
    }

    #[track_caller]
    fn ask_about_all(&mut self, method: &str) -> Value {
        let (start, end) = (position_at(&self.text, 0), position_at(&self.text, self.text.len()));
        let params = json!({
            "textDocument": { "uri": self.uri },
            "range": { "start": start, "end": end },
            "context": { "diagnostics": [] },
        });
        self.client.request(&format!("textDocument/{method}"), params)
    }

    #[track_caller]
    fn hover(&mut self, marked: &str) -> String {
        self.ask("hover", marked)["contents"]["value"].as_str().expect("a hover").to_owned()
    }

    #[track_caller]
    fn diagnostics(&mut self) -> Vec<Value> {
        self.client.diagnostics(&self.uri)
    }
}

#[track_caller]
fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}
