//! Power laws fitted to measurements.

/// y = coefficient · x^exponent
#[derive(Clone, Copy)]
pub struct PowerLaw {
    pub coefficient: f64,
    pub exponent: f64,
}

impl PowerLaw {
    /// Least squares on the logarithms. It needs two different abscissas.
    pub fn fit(points: &[(f64, f64)]) -> Option<Self> {
        let mean = |term: &dyn Fn(f64, f64) -> f64| {
            points.iter().map(|(x, y)| term(x.ln(), y.ln())).sum::<f64>() / points.len() as f64
        };
        let mean_x = mean(&|x, _| x);
        let mean_y = mean(&|_, y| y);
        let covariance = mean(&|x, y| (x - mean_x) * (y - mean_y));
        let exponent = covariance / mean(&|x, _| (x - mean_x).powi(2));
        exponent.is_finite().then(|| Self::through((mean_x.exp(), mean_y.exp()), exponent))
    }

    pub fn through((x, y): (f64, f64), exponent: f64) -> Self {
        Self { coefficient: y / x.powf(exponent), exponent }
    }

    pub fn at(self, x: f64) -> f64 {
        self.coefficient * x.powf(self.exponent)
    }

    /// The x beyond which this law stays below the other, if it grows more slowly.
    pub fn falls_below(self, other: Self) -> Option<f64> {
        let gap = other.exponent - self.exponent;
        (gap > 0.0).then(|| (self.coefficient / other.coefficient).powf(gap.recip()))
    }
}

/// The factor between the times of two neighbouring sizes that the law of their sweep leaves over.
#[derive(Clone, Copy)]
pub struct Step {
    /// At least one, whether the step is up or down.
    pub factor: f64,
    pub sizes: [f64; 2],
}

impl Step {
    pub fn largest(points: &[(f64, f64)]) -> Option<Self> {
        let law = PowerLaw::fit(points)?;
        let excess = |(x, y): (f64, f64)| y / law.at(x);
        let steps = points.windows(2).map(|pair| {
            let ratio = excess(pair[1]) / excess(pair[0]);
            Self { factor: ratio.max(ratio.recip()), sizes: [pair[0].0, pair[1].0] }
        });
        steps.max_by(|a, b| a.factor.total_cmp(&b.factor))
    }
}

#[cfg(test)]
mod tests {
    use super::{PowerLaw, Step};

    #[test]
    fn growth_is_no_step_but_a_jump_is() {
        let mut points = [1.0, 4.0, 4.1, 16.0].map(|x| (x, x * x));
        assert!(Step::largest(&points).unwrap().factor < 1.001);
        points[2..].iter_mut().for_each(|point| point.1 *= 2.0);
        let step = Step::largest(&points).unwrap();
        assert!(step.factor > 1.9 && step.sizes == [4.0, 4.1]);
    }

    #[test]
    fn an_exact_law_is_recovered() {
        let law = PowerLaw::fit(&[(2.0, 40.0), (3.0, 135.0), (10.0, 5000.0)]).unwrap();
        assert!((law.exponent - 3.0).abs() < 1e-9 && (law.coefficient - 5.0).abs() < 1e-9);
        assert!(PowerLaw::fit(&[(2.0, 40.0)]).is_none());
    }

    #[test]
    fn only_the_slower_growth_falls_below() {
        let square = PowerLaw::through((1.0, 100.0), 2.0);
        let cube = PowerLaw::through((1.0, 1.0), 3.0);
        assert!((square.falls_below(cube).unwrap() - 100.0).abs() < 1e-9);
        assert!(cube.falls_below(square).is_none());
    }
}
