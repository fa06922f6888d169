//! The box-drawing characters, by the weight of each arm: upper, lower, left and right.
//! A weight is 0 for no arm, 1 for a light one and 2 for a heavy one.

/// The weights are a character's place here, in base 3.
const LINES: &str = " ╶╺╴─╼╸╾━╷╭┍╮┬┮┑┭┯╻┎┏┒┰┲┓┱┳╵╰┕╯┴┶┙┵┷│├┝┤┼┾┥┽┿╽┟┢┧╁╆┪╅╈╹┖┗┚┸┺┛┹┻╿┞┡┦╀╄┩╃╇┃┠┣┨╂╊┫╉╋";

pub fn with_arms(arms: [usize; 4]) -> Option<char> {
    LINES.chars().nth(arms.iter().fold(0, |place, arm| place * 3 + arm))
}

pub fn arms_of(symbol: &str) -> Option<[usize; 4]> {
    let glyph = symbol.parse::<char>().ok().filter(|glyph| !glyph.is_ascii())?;
    let place = LINES.chars().position(|line| line == glyph)?;
    Some([27, 9, 3, 1].map(|unit| place / unit % 3))
}
