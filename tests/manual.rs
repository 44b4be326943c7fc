//! Every link between the manual's pages leads to a page and a heading, in a file browser and in rustdoc.

use std::fs::{read_dir, read_to_string};
use std::path::Path;

/// Returns the anchor that GitHub and rustdoc give a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&letter| letter.is_alphanumeric() || matches!(letter, '-' | '_')).collect()
}

/// Returns the label of each link that is written as `[text][page.md#heading]`.
fn labels(text: &str) -> impl Iterator<Item = &str> {
    text.split("][").skip(1).filter_map(|rest| rest.split(']').next()).filter(|label| label.contains(".md"))
}

#[test]
fn every_link_leads_somewhere() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let rustdoc_links = read_to_string(root.join("src/manual/links.md")).unwrap();
    let mut pages: Vec<_> = read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path()).collect();
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.extend([root.join("README.md"), root.join("CHANGELOG.md")]);

    let mut count = 0;
    for page in &pages {
        let text = read_to_string(page).unwrap();
        assert!(!text.contains(".md)"), "{page:?} has an inline link to a page, which rustdoc cannot follow");
        for label in labels(&text) {
            let start = format!("[{label}]: ");
            assert!(rustdoc_links.contains(&start), "src/manual/links.md lacks {label}");
            let target = text.lines().find_map(|line| line.strip_prefix(&start));
            let target = target.unwrap_or_else(|| panic!("{page:?} does not define {label}"));
            let (file, heading) = target.split_once('#').unwrap_or((target, ""));
            let linked = read_to_string(page.with_file_name(file)).unwrap_or_else(|_| panic!("{page:?}: no {file}"));
            let mut headings = linked.lines().filter(|line| line.starts_with('#'));
            assert!(heading.is_empty() || headings.any(|line| anchor(line) == heading), "{page:?}: no {target}");
            count += 1;
        }
    }
    assert!(count > 50, "only {count} links were found");
}
