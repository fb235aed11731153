use std::fmt::Write;

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

use crate::{Exchange, Parameter, ParameterId, Refusal, Users};

const HEAD: &str = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
    FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('CANAL'));\nENDSEC;\n";

fn file_with(data: &str) -> String {
    format!("{HEAD}DATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n")
}

fn read_as(bytes: impl Into<Vec<u8>>, encoding: &'static Encoding) -> Exchange {
    Exchange::read(bytes.into(), &|_| encoding).unwrap()
}

fn read(text: &str) -> Exchange {
    read_as(text, WINDOWS_1252)
}

fn show(file: &Exchange, id: ParameterId) -> String {
    match file.parameter(id) {
        Parameter::Unset => "$".into(),
        Parameter::Derived => "*".into(),
        Parameter::Integer(it) => it.value().to_string(),
        Parameter::Real(it) => format!("{:?}", it.value()),
        Parameter::String(it) => format!("«{}»", it.value()),
        Parameter::Binary(it) => it.value().iter().map(|&it| if it { '1' } else { '0' }).collect(),
        Parameter::Enumeration(it) => format!(".{}.", it.value()),
        Parameter::Reference(it) => format!("#{}", file.name(it)),
        Parameter::Dangling(name) => format!("lost {name}"),
        Parameter::External => "external".into(),
        Parameter::List(list) => {
            format!("({})", list.iter().map(|it| show(file, it)).collect::<Vec<_>>().join(" "))
        }
        Parameter::Typed(keyword, value) => format!("{}:{}", keyword.value(), show(file, value)),
    }
}

/// One line for each instance.
fn table(file: &Exchange) -> String {
    let mut table = String::new();
    for instance in file.instances() {
        let shape = file.shape(instance);
        write!(table, "#{}{}", file.name(instance), if shape.is_damaged { "!" } else { "" })
            .unwrap();
        for record in &shape.records {
            write!(table, " {}/{}", record.keyword, record.parameters).unwrap();
        }
        for parameter in file.parameters(instance).iter() {
            write!(table, " {}", show(file, parameter)).unwrap();
        }
        table.push('\n');
    }
    table
}

fn problems(file: &Exchange) -> Vec<String> {
    let line = |it: &crate::Problem| {
        format!("{}: {}", file.position(it.span.start).line, it.kind.message().english())
    };
    file.problems().iter().map(line).collect()
}

const EVERY_KIND: &str = "#1=A($,*,-12,+1.5E-3,2.,'it''s',\"23B\",.T.,#5000000000,#9);\n\
    #5000000000 /* c */ = (B((1,(2,3)),()) C() D(E(F(('x')))));";

#[test]
fn every_kind_of_parameter_is_read() {
    let file = read(&file_with(EVERY_KIND));
    assert_eq!(problems(&file), [""; 0]);
    assert_eq!(
        table(&file),
        "#1 A/10 $ * -12 0.0015 2.0 «it's» 111011 .T. #5000000000 lost 9\n\
         #5000000000 B/2 C/0 D/1 (1 (2 3)) () E:F:(«x»)\n"
    );
}

#[test]
fn a_line_break_may_fall_anywhere() {
    let text = file_with(EVERY_KIND);
    let expected = table(&read(&text));
    for at in HEAD.len() + "DATA;".len()..text.len() {
        let file = read(&format!("{}\r\n{}", &text[..at], &text[at..]));
        assert_eq!((table(&file), problems(&file)), (expected.clone(), vec![]), "at {at}");
    }
}

#[test]
fn escapes_are_decoded() {
    for (written, value) in [
        (r"a\\b", r"a\b"),
        (r"\S\D \PE\\S\P", "Ä а"),
        (r"\X\E9\X2\5EFA7B51\X0\\X4\00020000\X0\", "é建筑𠀀"),
        (r"\X2\D83DDE00\X0\", "😀"),
        (r"\S\' 1", "§ 1"),
        (r"\S\'' 1", "§ 1"),
        (r"\S\'", "§"),
        (r"\\S\\", r"\S\"),
        ("/* ; #2= */", "/* ; #2= */"),
    ] {
        let file = read(&file_with(&format!("#1=A('{written}',1);")));
        assert_eq!((table(&file), problems(&file)), (format!("#1 A/2 «{value}» 1\n"), vec![]));
    }
}

#[test]
fn a_second_byte_that_is_a_backslash_is_no_escape() {
    for (encoding, text) in [(GBK, "建筑診"), (SHIFT_JIS, "ソ表"), (encoding_rs::UTF_8, "楼层")]
    {
        let source = file_with(&format!("#1=A('{text}',#1);\n#2=A('{text}',$);"));
        let file = read_as(encoding.encode(&source).0, encoding);
        assert_eq!(table(&file), format!("#1 A/2 «{text}» #1\n#2 A/2 «{text}» $\n"));
        assert!(matches!(&problems(&file)[..], [only] if only.contains(encoding.name())));
        let reference = file.parameters(file.find(1).unwrap()).get(1).unwrap();
        let column = file.position(file.spans(reference.instance).of(reference).start).column;
        assert_eq!(column as usize, "#1=A('',#".len() + text.chars().count());
    }
}

#[test]
fn one_fault_is_one_problem_and_the_next_instance_is_read() {
    for (broken, message) in [
        ("#1=A(1,,#3);", "expected a parameter, found `,`"),
        ("#1=A(1,#3)", "expected `;`, found `#2`"),
        ("#1=A((1,#3);", "expected `,` or `)`, found `;`"),
        ("#1=A('open,#3);", "this string is not closed"),
        ("#1=A(/* open,#3);", "this comment is not closed"),
        ("#1 A(#3);", "expected `=`, found `A`"),
        ("1=A(#3);", "expected an instance"),
        ("#1=A(1.#INF,#3);", "`1.#INF` is not a number"),
        ("#1=A(1E5,#3);", "`1E5` is not a number"),
        ("#1=A(.5,#3);", "`.5` is not a number"),
        ("#1=A(1.E999,#3);", "`1.E999` is too large"),
        ("#1=A(99999999999999999999,#3);", "is too large"),
        ("#1=A(\"4F\",#3);", "binary"),
        ("#1=A(.T,#3);", "expected `.`, found `,`"),
        ("#1=A(TRUE,#3);", "expected a parameter, found `TRUE`"),
        (&format!("#1=A({}#3);", "(".repeat(100_000)), "nested"),
    ] {
        let file = read(&file_with(&format!("{broken}\n#2=B('b',#1);\n#3=C('c');")));
        let found = problems(&file);
        let is_right = |it: &str| it.starts_with("8: ") && it.contains(message);
        assert!(matches!(&found[..], [only] if is_right(only)), "{message}: {found:?}");
        assert_eq!(file.problems()[0].instance, Some(1), "{message}");
        assert_eq!(table(&file), "#1! A/0 #3\n#2 B/2 «b» #1\n#3 C/1 «c»\n", "{message}");
    }
}

#[test]
fn a_bad_escape_is_reported_and_kept() {
    for written in [r"C:\path", r"\X2\\X0\", r"\X2\30B\X0\", r"\X2\D83D\X0\", r"\PZ\"] {
        let file = read(&file_with(&format!("#1=A('{written}');")));
        assert!(matches!(&problems(&file)[..], [only] if only.contains("escape")), "{written}");
        assert!(!file.shape(file.find(1).unwrap()).is_damaged);
    }
}

#[test]
fn one_fault_outside_the_data_is_one_problem() {
    let sound = file_with("#1=A();");
    for (from, to, message) in [
        ("ISO-10303-21;\nHEADER", "HEADER", "`ISO-10303-21;` is missing"),
        ("HEADER;", "", "`HEADER;` is missing"),
        ("HEADER;", "HEADR;", "expected `(`"),
        ("ENDSEC;\nDATA", "DATA", "`ENDSEC;` is missing"),
        ("DATA;", "", "`DATA;` is missing"),
        ("ENDSEC;\nEND-ISO-10303-21;", "", "`ENDSEC;` is missing"),
        ("END-ISO-10303-21;", "", "`END-ISO-10303-21;` is missing"),
        ("END-ISO-10303-21;", "END-ISO-10303-21; #2=A();", "after the end"),
        ("'2;1'", "'2;1',''", "takes 2 parameters"),
        ("'2;1'", "'2;1", "not closed"),
        ("FILE_NAME('',", "FILE_NAME($,", "`name` of FILE_NAME"),
        ("(''),('')", "(),('')", "`author` of FILE_NAME"),
        ("FILE_NAME", "FILE_NAM", "`FILE_NAM`"),
        ("FILE_SCHEMA(('CANAL'));", "", "lacks FILE_SCHEMA"),
    ] {
        let file = read(&sound.replacen(from, to, 1));
        let found = problems(&file);
        assert!(matches!(&found[..], [only] if only.contains(message)), "{message}: {found:?}");
        assert_eq!(table(&file), "#1 A/0\n");
    }
}

#[test]
fn a_repeated_name_is_one_problem_and_neither_instance_is_trusted() {
    let file = read(&file_with("#2=A(#1);\n#1=B();\n#1=C();"));
    assert!(matches!(&problems(&file)[..], [only] if only.starts_with("10: ")));
    assert_eq!(table(&file), "#2 A/1 #1\n#1!\n#1!\n");
}

#[test]
fn the_sections_of_every_edition_are_read() {
    let file = read(&format!(
        "{HEAD}ANCHOR;<a>=(#1,<b.stp#c>){{unit:'m;m'}};ENDSEC;\nREFERENCE;#9=<b.stp#x>;@1=<#y>;ENDSEC;\n\
         DATA('one',('CANAL'));#1=A(#9,@1,#ORIGIN);ENDSEC;\n\
         DATA('two',('CANAL'));#2=&SCOPE #3=C(#1); ENDSCOPE /#3/ B(#3); #4=!MINE(); ENDSEC;\n\
         END-ISO-10303-21;\nSIGNATURE AbC+/= ENDSEC;"
    ));
    assert_eq!(
        table(&file),
        "#1 A/3 external external external\n#3 C/1 #1\n#2 B/1 #3\n#4 !MINE/0\n"
    );
    assert!(matches!(&problems(&file)[..], [only] if only.contains("3 references")));
    assert_eq!(file.text_at(file.spans(file.find(2).unwrap()).keywords[0].clone()), "B");
}

#[test]
fn habits_are_said_once_and_read_as_they_are_meant() {
    let file = read(&format!("\u{FEFF}{}", file_with("#1=Abc(.x.,1.e2);\n#2=Abc(.y.,2.e2);")));
    assert_eq!(table(&file), "#1 ABC/2 .X. 100.0\n#2 ABC/2 .Y. 200.0\n");
    assert_eq!(problems(&file).len(), 3);
}

#[test]
fn utf_16_is_read_and_other_files_are_refused() {
    let text = format!("\u{FEFF}{}", file_with("#1=A('楼');"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(Exchange::recognises(&bytes));
    assert_eq!(table(&read_as(bytes, GBK)), "#1 A/1 «楼»\n");
    for other in ["", "<?xml version='1.0'?>", "SCHEMA s; END_SCHEMA;"] {
        assert!(!Exchange::recognises(other.as_bytes()));
        assert_eq!(Exchange::read(other.into(), &|_| GBK).err(), Some(Refusal::NotAnExchangeFile));
    }
}

#[test]
fn schema_names_lose_what_exporters_add() {
    let names = "'automotive_design { 1 0 10303 214 }','IFC4.',' b{1}'";
    let file = read(&file_with("").replace("'CANAL'", names));
    let names: Vec<_> = file.schema_names().into_iter().map(|it| it.name).collect();
    assert_eq!(names, ["AUTOMOTIVE_DESIGN", "IFC4", "B"]);
}

#[test]
fn the_reverse_index_has_every_use() {
    let file = read(&file_with("#3=A(1,(#1,T((#1))));#1=B(#3);#2=C(#1,#7);"));
    let users = Users::new(&file);
    let uses = |name| -> Vec<_> {
        users.of(file.find(name).unwrap()).iter().map(|it| (file.name(it.user), it.slot)).collect()
    };
    assert_eq!([uses(1), uses(2), uses(3)], [vec![(3, 1), (3, 1), (2, 0)], vec![], vec![(1, 0)]]);
}

#[test]
fn damaged_text_reads_the_same_in_any_shares() {
    let pieces = ["'", "/*", "*/", "\n", ";", "(", ")", "#4=", ",", "ENDSEC;", "\\", "é", "DATA;"];
    let data: String = (1..40)
        .map(|n| format!("#{n}=A('x;\n#9=B();',(#{},2.5));/* #1= */\n", n * 7 % 45))
        .collect();
    let mut random = fastrand::Rng::with_seed(21);
    for _ in 0..500 {
        let mut text = file_with(&data).into_bytes();
        for _ in 0..random.usize(..4) {
            let at = random.usize(20..text.len() - 4);
            text.splice(at..at + random.usize(..3), random.choice(pieces).unwrap().bytes());
        }
        let [whole, cut] = [usize::MAX, random.usize(1..200)].map(|bytes| {
            let file = Exchange::read_in_shares(text.clone(), &|_| GBK, bytes).unwrap();
            file.instances().for_each(|it| drop(file.spans(it)));
            (table(&file), problems(&file), file.comments().map(|it| it.span).collect::<Vec<_>>())
        });
        assert_eq!(whole, cut);
    }
}
