//! Finds an OCR engine, and has it read one picture.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use express_analysis::package::Package;
use express_analysis::{Message, msg};

use crate::error::Result;
use crate::files;
use crate::program::{self, Failure};

/// RapidOCR's own command prints no boxes that a program can read, so its library is called.
const RAPIDOCR_SCRIPT: &str = include_str!("read_with_rapidocr.py");
const HAS_RAPIDOCR: &str = "import sys, importlib.util as u; \
    sys.exit(not (u.find_spec('rapidocr') and u.find_spec('onnxruntime')))";
/// Keeps Python from importing what lies in the current folder, among the user's pages.
const NO_LOCAL_MODULES: &str = "import sys; sys.path[:] = [it for it in sys.path if it]";
const DOTS_PER_INCH: &str = "300";

#[derive(Clone, Copy, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Engine {
    /// Tesseract, with its data for Simplified Chinese and English
    Tesseract,
    /// RapidOCR, a Python package, which reads Chinese better
    Rapidocr,
}

/// An engine that has been found, and the command that makes it read its standard input.
pub(super) struct Reader {
    program: PathBuf,
    arguments: Vec<String>,
    pub(super) note: Option<Message>,
}

impl Reader {
    pub(super) fn find(engine: Engine) -> Result<Self> {
        match engine {
            Engine::Tesseract => Self::tesseract(),
            Engine::Rapidocr => Self::rapidocr(),
        }
    }

    fn tesseract() -> Result<Self> {
        // Its installer for Windows leaves PATH as it is.
        let folder = env::var_os("ProgramFiles").map(|it| Path::new(&it).join("Tesseract-OCR"));
        let installed = folder.map(|it| it.join("tesseract.exe")).filter(|it| it.is_file());
        let program = on_path("tesseract").or(installed).ok_or_else(|| msg!(ocr_no_tesseract))?;
        let listing = program::run(Command::new(&program).arg("--list-langs"), &[]);
        let listing = listing.map_err(|failure| failure.or_advice(msg!(ocr_no_tesseract)))?;
        let listing = String::from_utf8_lossy(&listing);
        let has = |language| listing.lines().any(|line| line.trim() == language);
        if !has("eng") {
            return Err(msg!(ocr_no_tesseract));
        }
        let languages = if has("chi_sim") { "chi_sim+eng" } else { "eng" };
        // The first way also finds which side of the page is up.
        let layout = if has("osd") { "1" } else { "3" };
        let arguments =
            ["stdin", "stdout", "-l", languages, "--psm", layout, "-c", "tessedit_create_hocr=1"];
        let note = (!has("chi_sim")).then(|| msg!(ocr_no_chinese_data));
        Ok(Self { program, arguments: arguments.map(str::to_owned).into(), note })
    }

    fn rapidocr() -> Result<Self> {
        // pipx and uv give it a Python of its own, which lies beside its command.
        let command = on_path("rapidocr").and_then(|it| dunce::canonicalize(it).ok());
        let own = command.map(|it| it.with_file_name(executable("python")));
        let usual = ["python3", "python", "py"].into_iter().filter_map(on_path);
        let script = |text: &str| vec!["-c".to_owned(), format!("{NO_LOCAL_MODULES}\n{text}")];
        let has_rapidocr = |python: &PathBuf| {
            program::run(Command::new(python).args(script(HAS_RAPIDOCR)), &[]).is_ok()
        };
        let program = own.into_iter().chain(usual).find(has_rapidocr);
        let program = program.ok_or_else(|| msg!(ocr_no_rapidocr))?;
        Ok(Self { program, arguments: script(RAPIDOCR_SCRIPT), note: None })
    }

    /// The text of each page of `picture`. Tesseract would take any other bytes for a list of files.
    pub(super) fn read(&self, picture: &[u8]) -> Result<String> {
        let mut command = Command::new(&self.program);
        // Several pages are read at once, and Tesseract's own threads would only slow each other.
        command
            .args(&self.arguments)
            .env("OMP_THREAD_LIMIT", "1")
            .env("ORT_DISABLE_TELEMETRY", "1");
        let no_result = || msg!(ocr_no_result, program = files::name(&self.program));
        let result = program::run(&mut command, picture).map_err(|it| it.or_advice(no_result()))?;
        Package::Ocr.unpack(result).ok().filter(|text| !text.is_empty()).ok_or_else(no_result)
    }
}

/// A picture of one page of a PDF, drawn by Poppler.
pub(super) fn draw_page(pdf: &Path, number: usize) -> Result<Vec<u8>> {
    let page = number.to_string();
    let mut command = Command::new("pdftoppm");
    command.args(["-gray", "-png", "-r", DOTS_PER_INCH, "-f", &page, "-l", &page]);
    let drawn = program::run(command.arg(files::absolute(pdf)), &[]);
    let picture = drawn.map_err(|it: Failure| it.or_advice(msg!(ocr_no_poppler, number)))?;
    let is_picture = files::Foreign::of_bytes(&picture) == Some(files::Foreign::Picture);
    is_picture.then_some(picture).ok_or_else(|| msg!(ocr_no_result, program = "pdftoppm"))
}

fn executable(name: &str) -> String {
    format!("{name}{}", env::consts::EXE_SUFFIX)
}

fn on_path(name: &str) -> Option<PathBuf> {
    let folders = env::var_os("PATH")?;
    env::split_paths(&folders).map(|folder| folder.join(executable(name))).find(|it| it.is_file())
}
