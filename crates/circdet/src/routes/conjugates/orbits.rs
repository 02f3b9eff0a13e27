//! Groups of units modulo `d`, held as their orbits on the exponents.

/// The orbits of a group of units on the exponents modulo `d`. Orbit 0 is that of the exponent 0.
pub(super) struct Orbits {
    /// The orbit of each exponent.
    pub of: Vec<usize>,
    /// An exponent of each orbit.
    pub leaders: Vec<usize>,
}

pub(super) fn times(a: usize, b: usize, d: usize) -> usize {
    (a as u64 * b as u64 % d as u64) as usize
}

impl Orbits {
    /// Those of the group with one more generator `g`, whose `k`-th power it has.
    pub(super) fn joined(&self, g: usize, k: usize) -> Self {
        let d = self.of.len();
        let mut merged = vec![usize::MAX; self.leaders.len()];
        let mut leaders = Vec::new();
        for (orbit, &leader) in self.leaders.iter().enumerate() {
            if merged[orbit] == usize::MAX {
                let images = std::iter::successors(Some(leader), |&e| Some(times(e, g, d)));
                images.take(k).for_each(|e| merged[self.of[e]] = leaders.len());
                leaders.push(leader);
            }
        }
        Self { of: self.of.iter().map(|&orbit| merged[orbit]).collect(), leaders }
    }

    /// A unit outside the group whose `k`-th power is in it.
    pub(super) fn generator(&self, k: usize) -> usize {
        let d = self.of.len();
        let is_member = |g: usize| self.of[g] == self.of[1];
        let is_fit = |&g: &usize| !is_member(g) && is_member((1..k).fold(g, |x, _| times(x, g, d)));
        (2..d).find(is_fit).expect("the prime divides the index of the group")
    }
}
