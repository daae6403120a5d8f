// Finds all overlapping occurrences of a list's words in a text, with aho-corasick's DFA. Prints the
// seconds for the fastest pass, the occurrences' number and digest, the seconds to build the DFA, and
// its bytes.
// Usage: aho_corasick_peer LIST TEXT
use std::time::Instant;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<String> = std::env::args().collect();
    let list = std::fs::read(paths.get(1).ok_or("name a list")?)?;
    let text = std::fs::read(paths.get(2).ok_or("name a text")?)?;
    let start = Instant::now();
    let automaton = aho_corasick::AhoCorasickBuilder::new()
        .dfa(true)
        .build_with_size::<u32, _, _>(list[..list.len() - 1].split(|&byte| byte == b'\n'))?;
    let building = start.elapsed().as_secs_f64();

    let (mut best, mut count, mut digest) = (f64::MAX, 0u64, 0u64);
    for _ in 0..5 {
        let start = Instant::now();
        (count, digest) = (0, 0);
        for found in automaton.find_overlapping_iter(&text) {
            count += 1;
            digest = digest.wrapping_add((found.start() as u64).wrapping_mul(found.end() as u64));
        }
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{best} {count} {digest} {building} {}", automaton.heap_bytes());
    Ok(())
}
