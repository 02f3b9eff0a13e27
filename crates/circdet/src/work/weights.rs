//! The nanoseconds for one unit of each term, by the class of the field. `cargo xtask tune routes` writes
//! this file. A weight is zero where the term does not occur, or where the fit finds it negligible.

use super::Term;

#[rustfmt::skip]
#[allow(clippy::approx_constant)]
pub(super) const fn weights(term: Term) -> &'static [f64; 5] {
    match term {
        //                                            Binary  TinyPrime  WordPrime LargePrime  Extension
        Term::TriangularSetup =>                &[   33800.0,   64600.0,   39600.0,  317000.0,  451000.0],
        Term::TriangularStepProducts =>         &[      13.9,      14.2,      7.35,       5.0,       5.0],
        Term::TriangularOtherProducts =>        &[      6.23,       5.0,      31.5,       5.0,      32.2],
        Term::TriangularPairing =>              &[       0.5,       0.5,     0.678,       2.3,      5.51],
        Term::TriangularStepCoefficients =>     &[    3980.0,    1350.0,     541.0,       0.0,       0.0],
        Term::TriangularStepRows =>             &[     217.0,     345.0,     285.0,    5610.0,    1850.0],
        Term::TriangularCoefficients =>         &[      2.93,     335.0,     485.0,   10600.0,    3910.0],
        Term::GraeffeHalvingSquares =>          &[       1.0,      3.75,      2.38,       2.6,       2.0],
        Term::GraeffeHalvingEntries =>          &[       0.0,     429.0,     413.0,     484.0,     948.0],
        Term::GraeffeProducts =>                &[      1.79,      2.86,      1.26,      1.49,     0.871],
        Term::GraeffePowerEntries =>            &[     383.0,     609.0,     538.0,      4.04,    1940.0],
        Term::GraeffeLiftedEntries =>           &[    2360.0,     292.0,     559.0,   10900.0,     459.0],
        Term::FourierSetup =>                   &[    9070.0,    3110.0,       0.0,       0.0,    5340.0],
        Term::FourierExtension =>               &[      7.85,      1.06,      2.58,      2.15,      22.7],
        Term::FourierTransform =>               &[      3.66,      7.09,      3.37,       0.7,      8.04],
        Term::FourierEigenvalueProducts =>      &[      2.96,       0.8,     0.824,       0.8,       0.8],
        Term::FourierRoots =>                   &[      14.8,     849.0,    1210.0,   77700.0,     383.0],
        Term::FourierCoordinates =>             &[      7.57,      56.4,      81.7,    1830.0,      8.31],
        Term::InterpolationResultants =>        &[      25.1,       5.3,      15.3,      11.4,      97.8],
        Term::InterpolationSetup =>             &[    8000.0,    8000.0,    8000.0,    8000.0,    8000.0],
        Term::InterpolationExtension =>         &[   30000.0,   30000.0,   30000.0,   30000.0,   30000.0],
        Term::InterpolationProducts =>          &[       1.0,       1.0,       1.0,       1.0,       1.0],
        Term::InterpolationPoints =>            &[      80.0,      80.0,      80.0,      80.0,      80.0],
        Term::InterpolationLaneTerms =>         &[       0.4,       0.4,       0.4,       0.4,       0.4],
        Term::InterpolationLaneDivisions =>     &[      10.0,      10.0,      10.0,      10.0,      10.0],
        Term::InterpolationDivisions =>         &[     646.0,     260.0,     255.0,   11100.0,     221.0],
        Term::InterpolationExtendedDivisions => &[      33.1,    1290.0,       0.0,       0.0,     479.0],
        Term::PeriodsMonicForm =>               &[       1.0,      20.5,       1.0,       0.0,       0.0],
        Term::PeriodsPowerSums =>               &[      10.2,       1.0,      16.1,       0.0,       0.0],
        Term::PeriodsCoefficients =>            &[      29.7,     720.0,     359.0,       0.0,       0.0],
        Term::PeriodsLastProducts =>            &[       0.3,      5.28,      2.72,       0.0,       0.0],
        Term::PeriodsSquare =>                  &[       0.7,       0.7,       0.7,       0.0,       0.0],
        Term::SplittingPrimes =>                &[   16900.0,   10700.0,    4080.0,       0.0,       0.0],
        Term::SplittingSearches =>              &[   16900.0,   15800.0,   15700.0,       0.0,       0.0],
        Term::SplittingRoots =>                 &[       2.0,      10.2,      2.32,       0.0,       0.0],
        Term::SplittingBasisVectors =>          &[     334.0,     223.0,     187.0,       0.0,       0.0],
        Term::SplittingConvolutions =>          &[       0.3,     0.724,     0.556,       0.0,       0.0],
        Term::SplittingFourierLevels =>         &[     0.332,     0.672,      0.45,       0.0,       0.0],
        Term::SplittingEntries =>               &[      17.2,      4.87,      4.84,       0.0,       0.0],
        Term::SplittingRows =>                  &[     111.0,     474.0,      97.1,       0.0,       0.0],
        Term::NormTrees =>                      &[      1.27,     0.911,      1.21,       0.0,       0.0],
        Term::NormCoefficients =>               &[      13.0,       0.0,       0.0,       0.0,       0.0],
        Term::ProjectionProducts =>             &[       0.7,       0.7,       0.7,       0.0,       0.0],
        Term::ProjectionPairingTransforms =>    &[       0.3,       0.3,       0.3,       0.0,       0.0],
        Term::ProjectionPairing =>              &[       0.3,       0.3,       0.3,       0.0,       0.0],
    }
}
