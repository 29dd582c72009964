//! CSV as spreadsheets save it, and as they can safely open it.

use std::cmp::Reverse;
use std::io::Write;
use std::path::Path;

use crate::{Result, read_limited};

const MAX_BYTES: usize = 16 << 20;
/// How many rows are searched for the header. Those above it are titles.
const HEADER_SEARCH_ROWS: usize = 20;
const SEPARATORS: [u8; 4] = *b",;\t|";
/// What makes a spreadsheet run a cell, in ASCII and at full width.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// The wanted columns of a file.
pub(crate) struct Sheet<const N: usize> {
    pub rows: Vec<Row<N>>,
    /// The headings of its other columns.
    pub other_columns: Vec<String>,
}

pub(crate) struct Row<const N: usize> {
    pub line: u64,
    /// Trimmed, and empty for a column that the file lacks.
    pub cells: [String; N],
    /// Whether a cell lies beyond the header, as one does after a separator without quotes.
    pub overflows: bool,
}

/// Reads a file of UTF-8, or of UTF-16 with a byte-order mark.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let bytes = read_limited(path, MAX_BYTES)?;
    if bytes.len() > MAX_BYTES {
        return Err(format!("is larger than {} MiB", MAX_BYTES >> 20).into());
    }
    match encoding_rs::UTF_8.decode(&bytes) {
        (text, _, false) if !text.contains('\0') => Ok(text.into_owned()),
        _ => Err("is not UTF-8 text: save it as \"CSV UTF-8\"".into()),
    }
}

impl<const N: usize> Sheet<N> {
    /// Finds the header, which must have the first of `columns`, and reads the rows below it.
    pub(crate) fn parse(text: &str, columns: [&str; N]) -> Result<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let (separator, header) = find_header(&text, &columns).ok_or_else(|| {
            let name = columns[0];
            format!("has no column `{name}` in its first {HEADER_SEARCH_ROWS} rows")
        })?;
        let mut places = [None; N];
        let mut other_columns = Vec::new();
        for (place, heading) in header.cells.iter().enumerate() {
            match columns.iter().position(|name| is_named(heading, name)) {
                Some(column) if places[column].replace(place).is_some() => {
                    let (line, name) = (header.line, columns[column]);
                    return Err(format!("has the column `{name}` twice in line {line}").into());
                }
                None if !heading.is_empty() => other_columns.push(heading.clone()),
                _ => {}
            }
        }

        let is_data = |record: &Record| record.line > header.line && record.cells != header.cells;
        let rows = records(&text, separator).filter(is_data).map(|record| {
            let cell = |place: Option<usize>| record.cells.get(place?).cloned();
            Row {
                line: record.line,
                cells: places.map(|place| cell(place).unwrap_or_default()),
                overflows: record.cells.len() > header.cells.len(),
            }
        });
        Ok(Self {
            rows: rows.collect(),
            other_columns,
        })
    }
}

/// A row that is not blank, without the empty cells at its end.
struct Record {
    line: u64,
    cells: Vec<String>,
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    // A flexible reader of text in memory has no way to fail.
    reader.into_records().flatten().filter_map(|record| {
        let mut cells: Vec<_> = record.iter().map(|cell| cell.trim().to_owned()).collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty())? + 1);
        // The reader places a record before the empty lines that it skipped.
        let start = record.position()?;
        let rest = text.bytes().skip(start.byte() as usize);
        let line = start.line() + rest.take_while(|&byte| byte == b'\n').count() as u64;
        Some(Record { line, cells })
    })
}

/// The separator and the row that give the most of `columns`.
fn find_header(text: &str, columns: &[&str]) -> Option<(u8, Record)> {
    let has = |record: &Record, name| record.cells.iter().any(|cell| is_named(cell, name));
    let candidates = SEPARATORS.into_iter().flat_map(|separator| {
        let first_rows = records(text, separator).take(HEADER_SEARCH_ROWS);
        first_rows.map(move |record| (separator, record))
    });
    candidates
        .filter(|(_, record)| has(record, columns[0]))
        .min_by_key(|(_, record)| Reverse(columns.iter().filter(|name| has(record, name)).count()))
}

/// `User name`, `user_name` and `USERNAME` are all `UserName`.
fn is_named(heading: &str, name: &str) -> bool {
    let letters = heading.replace([' ', '\u{a0}', '_', '-'], "");
    letters.eq_ignore_ascii_case(name)
}

/// Writes CSV in which no cell runs as a formula: such a cell gains a leading `'`.
pub fn write_csv<const N: usize>(
    output: impl Write,
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> Result<()> {
    let mut writer = csv::Writer::from_writer(output);
    writer.write_record(header)?;
    for row in rows {
        writer.write_record(row.map(|cell| as_text(&cell)))?;
    }
    Ok(writer.flush()?)
}

/// A spreadsheet that expects another separator splits a cell, so each piece is guarded too.
fn as_text(cell: &str) -> String {
    let pieces = cell.split_inclusive([',', ';', '\t', '\r', '\n']);
    let guarded = pieces.flat_map(|piece| {
        let start = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        let guard = if start.starts_with(FORMULA_STARTS) {
            "'"
        } else {
            ""
        };
        [guard, piece]
    });
    guarded.collect()
}
