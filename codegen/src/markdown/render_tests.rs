//! The renderer, on the vendor's habits and on any input.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::render;

#[test]
fn markup_is_kept() {
    for (source, rendered) in [
        ("## [](#)Usage #\ntext\nmore", "## Usage\n\ntext more"),
        (
            "Values:\n*   **a_b**: _c_\n    3. d",
            "Values:\n\n- **a_b**: *c* 3. d",
        ),
        ("1) a\n\n   * b\n\n1) c", "1. a\n   - b\n2. c"),
        (">  a\nb\n>\n> * c", "> a b\n>\n> - c"),
        (
            "a|b\n-|-\n`x\\|y`|c<br>d",
            "| a | b |\n| --- | --- |\n| `x\\|y` | c d |",
        ),
        (
            "```rust\n\tpanic!(\"<b>\")",
            "```text\n    panic!(\"<b>\")\n```",
        ),
        ("    indented", "```text\nindented\n```"),
        ("(see https://a.example/x).", "(see `https://a.example/x`)."),
    ] {
        assert_eq!(render(source, 80).join("\n"), rendered);
    }
}

#[test]
fn the_vendors_links_and_tags_are_translated() {
    for (source, rendered) in [
        (
            "[a](~~12#b~~)",
            "[a](https://help.aliyun.com/document_detail/12.html#b)",
        ),
        (
            "[a](~~GetBox~~) [b](#c) [d](javascript:e) [f]",
            r"a b d \[f\]",
        ),
        (
            "<a href=\"https://a.example/(\">b</a>",
            "[b](https://a.example/%28)",
        ),
        ("><notice>Old.></notice>", "> **Notice:** Old."),
        ("<props=\"china\">a</props>", "**China site:** a"),
        (
            "<details>\n<summary>a</summary>\n- b\n</details>",
            "a\n\n- b",
        ),
        ("<table>.<id> `<br>`", r"\<table\>.\<id\> `<br>`"),
        ("<b>a:</b>b<!-- c -->", "a:b"),
    ] {
        assert_eq!(render(source, 80).join("\n"), rendered);
    }
}

#[test]
fn deep_nesting_is_flattened() {
    let source = "> - ".repeat(5_000) + "a";
    assert_eq!(render(&source, 80), ["> - > - > - > - a"]);
}

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "\n", "\n", "\n\n", "\r", " ", " ", "  ", "    ", "\t", "a", "word", "é", "值", "1", "1. ", "7) ",
    "- ", "\n- ", "\n  * ", "> ", "\n> ", "# ", "#", "=", "---", "+", ":", "/", "!", "^", ".", "\\",
    "*", "**", "_", "__", "~~", "`", "``", "```", "~~~", "|", "\na|b\n-|-\n", "[", "]", "(", ")",
    "[x]", "[^1]", "]: ", "](~~1~~)", "](Vec)", "](https://a.example)", "https:", "//a.example",
    "http://a.example", "<", ">", "<b>", "</b>", "<br>", "<a href='http://a.example'>", "</a>",
    "<script>", "<notice>", "</notice>", "<!--", "-->", "&lt;", "&#10;", "&#x202e;", "&", "\0",
    "\u{200b}", "\u{202e}", "\u{a0}", "\u{2028}", "\u{fdd0}",
];

/// Reads `docs` as rustdoc does, and panics at whatever it or clippy would run or warn of.
fn assert_harmless(docs: &str) {
    let is_hidden = |c: char| c != '\n' && c.is_control() || "\u{200b}\u{202e}".contains(c);
    assert!(!docs.contains(is_hidden));
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS;
    let refuse = |link: BrokenLink<'_>| panic!("a link to the item {}", link.reference);
    let column = |at: usize| at - docs[..at].rfind('\n').map_or(0, |end| end + 1);
    let mut is_in_code = false;
    let mut text_column = None;
    let parser = Parser::new_with_broken_link_callback(docs, options, Some(refuse));
    for (event, range) in parser.into_offset_iter() {
        let is_inline = matches!(
            event,
            Event::Text(_)
                | Event::Code(_)
                | Event::Start(Tag::Strong | Tag::Emphasis | Tag::Link { .. })
        );
        if is_inline {
            // The range of an escaped character leaves its backslash out.
            let start = range.start - usize::from(docs[..range.start].ends_with('\\'));
            text_column.get_or_insert(column(start));
        }
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                assert_eq!(kind, CodeBlockKind::Fenced("text".into()));
                is_in_code = true;
            }
            Event::End(TagEnd::CodeBlock) => is_in_code = false,
            Event::Start(Tag::Link { dest_url, .. }) => assert!(dest_url.starts_with("http")),
            Event::Start(Tag::Paragraph | Tag::Item) => text_column = None,
            Event::Text(text) => assert!(is_in_code || !text.contains("://")),
            // A line goes on exactly below the start of its paragraph.
            Event::SoftBreak => {
                let indent = docs[range.end..].find(|c| c != ' ' && c != '>');
                assert_eq!(indent, text_column);
            }
            Event::Start(Tag::Image { .. } | Tag::FootnoteDefinition(_))
            | Event::Html(_)
            | Event::InlineHtml(_)
            | Event::FootnoteReference(_)
            | Event::TaskListMarker(_)
            | Event::HardBreak
            | Event::Rule => panic!("{event:?}"),
            _ => {}
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_source_gives_harmless_docs(
        fragments in prop::collection::vec(prop::sample::select(FRAGMENTS), 0..40),
        width in 1..60_usize,
    ) {
        let docs = render(&fragments.concat(), width).join("\n") + "\n\nThe end.";
        assert_harmless(&docs);
        // No block stays open, to take in what the generator adds.
        let mut events = Vec::from_iter(Parser::new(&docs));
        prop_assert_eq!(events.pop(), Some(Event::End(TagEnd::Paragraph)));
        prop_assert_eq!(events.pop(), Some(Event::Text("The end.".into())));
    }
}
