// Prints the size of STEM.sorted as an fst set, and its nanoseconds a lookup of STEM.hits.
// Usage: fst_peer STEM

fn lines(text: &[u8]) -> Vec<&[u8]> {
    text[..text.len() - 1].split(|&byte| byte == b'\n').collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let stem = std::env::args().nth(1).ok_or("name a stem")?;
    let set = fst::Set::from_iter(lines(&std::fs::read(format!("{stem}.sorted"))?))?;
    let text = std::fs::read(format!("{stem}.hits"))?;
    let hits = lines(&text);
    let mut best = f64::MAX;
    for _ in 0..5 {
        let start = std::time::Instant::now();
        assert!(hits.iter().all(|word| set.contains(word)));
        best = best.min(start.elapsed().as_secs_f64());
    }
    println!("{} {}", set.as_fst().size(), 1e9 * best / hits.len() as f64);
    Ok(())
}
