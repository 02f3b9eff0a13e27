//! The page's text that does not depend on the measurements.

use crate::bench::cases::{POLYNOMIALS, ROUTE_LIMIT, SAMPLED_POINTS};
use crate::bench::harness::{FULL_EFFORT, PROCESSES, START_BUDGET};

pub const INTRODUCTION: &str = "\
# Benchmarks

A ratio is the fastest baseline's time over ours, so above 1 we are ahead. A ratio in bold is one where a peer is
faster. Everything runs on one thread unless a column says two. On a processor with AVX-512 IFMA, a further column may
show the library held to its AVX2 kernels.

`cargo xtask bench` writes this page from the measurements that are stored for each processor. The
[hardware](#hardware-and-commands) and the [method](#method) are at the end.";

pub const SURVEY: &str = "\
## Many fields at a glance

[The survey](survey.md) sets a grid of fields, operations, shapes and sizes against the best peer for each, and lists the worst
cells. The rest of this page has single workloads, most of them longer.

![The best peer's time over ours, for every cell of the survey](plots/survey.svg)";

const ELEMENTS: &str = "\
## Single elements

Each time is that of 1000 dependent steps `a = &a * &b`, or `a = 1/a + b`, so microseconds read as
nanoseconds for one. The peer is arkworks for the prime fields and the tower, Plonky3 for BabyBear's
x^4 - 11, and OpenSSL's `BN_GF2m_mod_mul_arr` for the binary fields. The first two fix their modulus at
compile time. The ratios are against their default release build. Their native build, for this very
processor and with the assembly of arkworks, is shown beside it. The rows against blst
call it in place. A stored product is `a = black_box(&a * &b)`, on both sides.";

const SLICES: &str = "\
## Slices of products

1024 independent products. The peer for BLS12-381 is a loop on `blst_fp_mul`. That for GF(2^128) is
p3-binary-field on its packed types, built for this very processor, and like `Vector` it fills a new vector.
The flat field is that of GHASH, and the tower is Wiedemann's.";

const BYTES: &str = "\
## Matrices times rows of bytes

Products over GF(2^8), against ISA-L's `ec_encode_data` with its tables for the left factor prepared.
`Symbols` writes to the caller's rows, as ISA-L does, and `@` and `Matrix` allocate their result. A `Matrix`
has a word for each entry, and is set against the kernels that ISA-L had before GFNI. For `Symbols` on AVX2,
both sides are held to 256-bit vectors.";

const NEGACYCLIC: &str = "\
## Modulo x^n + 1

A product by tfhe-ntt is a copy of each operand, `fwd` twice, `mul_assign_normalize` and `inv`. The other
rows set a forward transform in place against its `fwd`, on `u32` where the prime allows. Ours also check
their input, and `Ntt` puts its values in natural order. In the rows for AVX2, both sides are held to it.";

const ROOTS: &str = "\
## Roots

`Poly::roots` against FLINT's `nmod_poly_roots`, for a product of distinct random linear factors unless the row
says that the polynomial is random. For the split polynomials of degree 10^6 no peer runs, and the answer is
compared with the roots that they were built from.";

const NORMAL: &str = "\
## Products in a normal basis

1000 dependent calls of `NormalBasis::mul`, with no call that prepares for them, against as many
products in the power basis.";

const KERNELS: &str = "\
## Polynomial arithmetic

The operands are random and dense. Division takes degree 2n by degree n. The operands of a gcd share
a small factor. Evaluation is of degree n at n random points. For the modular product and for
composition, every side prepares the modulus beforehand; nothing else is precomputed, neither a
subproduct tree nor the powers of an argument.

FLINT runs `nmod_poly`, `fmpz_mod_poly`, and the faster of `fq_nmod_poly` and `fq_zech_poly`; its
modular product is the faster of `nmod_poly_mulmod_preinv` and a division that keeps the transforms
of the modulus. It has no packed type for p = 2. NTL runs `zz_pX` (also with a transform prime as its
own), `ZZ_pX`, `GF2X`, `GF2EX` and `zz_pEX`. NTL's own multipoint evaluation is quadratic, so its
time is that of a remainder tree on its arithmetic.";

const TRANSFORM: &str = "\
## The public transform

`Ntt::forward_u32` on a copy of one vector, from natural order to natural order, with its roots
prepared. Plonky3 is built for this very processor, and runs the fastest of its five transforms.";

const RINGS: &str = "\
## Rings that are not fields

A Galois ring has the standard sparse modulus, and FLINT runs `qadic`. We keep the table of the Frobenius
automorphism from one call to the next, which `qadic` cannot. The plain loop has the modulus y^4 + y + 1
written into its code, and ours is a run-time value.

A row of lifting takes a few random polynomials to about 1000 bits, from their factors modulo p. It includes
the building of the tree. The peers are `fmpz_poly_hensel_lift_once`, and PARI's `ZpX_liftfact`.

Modulo 2^64, tfhe-ntt runs the faster of the two plans of `native64`. FLINT evaluates by the faster of
`fmpz_mod_poly` and `mpn_mod`. The f of a resultant has coefficients from -4 to 4. For x^1024 + 1 the peers take
Graeffe steps, which are far faster than their resultants, and for x^1019 - 1 FLINT runs `fmpz_poly_resultant`.";

const THREADS: &str = "\
## Two threads

The ratio is the speed-up over one thread.";

const FIND: &str = "\
## Normal elements

`find`, `check` and the NTL baseline are timed as whole processes, each with its test that the
modulus is irreducible. The moduli are dense, except over F_2, where the one of degree 19937 is a
trinomial.

Neither peer finds normal elements, so the baseline is a program on NTL: `DetIrredTest` (n squarings
over F_2), a random element of nonzero trace, its row of the trace form, and one gcd. The row comes from
the fastest of three methods: Kaltofen and Shoup's projection with `ProjectPowers`, n/2 calls of
`CompMod` with a prepared argument, or n/2 powers for tiny p. For p = 3 both
sides may need several candidates, so that row depends on their fixed seeds. The two sides find
different elements, and each element must pass the other side's test.

`find --method circulant` is set against determinants alone: FLINT's for random entries of the same
shape (n = 263, m = 524), sampled as in the determinant rows, and for p = 2 our own D(T) from the
finished Gram row. A ratio of 0.5 there means that the whole method costs twice its determinant.";

const BASIS: &str = "\
## Conversion matrices

Both sides start from the modulus and one normal element. NTL computes the conjugates by `CompMod`,
or in blocks by the matrix of a power of the Frobenius map, and inverts their matrix with `inv`. Our time also includes verifying the modulus and the element.";

const MAP: &str = "\
## Maps between fields

The command `map` and a script for `gp` that calls `FpX_ffisom`, each as a whole process, between two
dense moduli of one degree. Ours also proves both moduli irreducible, finds the smallest of all roots
and builds the matrix of the map, where PARI returns any one root. Each root is checked.";

const LINEAR: &str = "\
## Linear algebra

The matrices are random, and regular for an inverse. FLINT runs `nmod_mat_inv`, and the `charpoly` and `minpoly` of
`nmod_mat` or `fmpz_mod_mat`, without BLAS. M4RI runs the faster of
`mzd_inv_m4ri` and `mzd_solve_left`, which goes through its PLUQ decomposition.";

const LOGARITHM: &str = "\
## Discrete logarithms

A row is 16 logarithms, each to its own random base, and names the largest prime factor of q - 1. PARI's library runs
`Fp_log` or `fflog`, and is given the order of each base with its factors. We find the orders within the time, from the
factors of q - 1 that the field keeps.";

const PYTHON: &str = "\
## Python

The first row times whole processes. Single products are a loop of `a = a * b` in Python, against
python-flint's type for finite fields, `fq_default`. For residues of one word it also has `nmod`, which
like ours costs little more than the interpreter's own call. Arrays are multiplied entry by entry, each
side on its own type of array. Galois runs in the faster of its modes, and but for the first row its
compiling is not timed.";

const SCALING: &str = "\
## Growth with n

All series are over p = 2^60-93. Peak memory is the largest resident set of a process that does the
work once, so a few MiB of it are the program itself. An exponent is the slope of the least-squares
line through the logarithms. It describes this range and is no asymptotic bound.";

const KEDLAYA_UMANS: &str = "\
## Kedlaya-Umans projection

The determinant over p = 2^60-93 by `--method kedlaya-umans`, beside `--method triangular` with its
blocked projection. The sizes grow until Kedlaya-Umans needs over a minute or does not fit the
default memory budget.";

fn determinants() -> String {
    format!(
        "\
## Circulant determinants

`circdet` of n random entries of degree m. The baseline evaluates the entries on a geometric
progression, takes one resultant at each of the nm + 1 points, and interpolates.
**The peers' times are scaled from a sample:** the points cost the same, so {SAMPLED_POINTS} of them are timed, and
for FLINT one interpolation of full length is added. Our determinant must take their values at those points.
Over F_2 there are too few points for that baseline, so the row is set against our own time for the
large prime. A whole process is the command, with the reading and the printing of its JSON."
    )
}

fn factoring() -> String {
    format!(
        "\
## Factoring

A time is that for {POLYNOMIALS} random monic polynomials together, since it depends on the degrees of the
factors. FLINT runs `nmod_poly_factor` and `fmpz_mod_poly_factor`, and NTL `CanZass`."
    )
}

fn routes() -> String {
    format!(
        "\
## The choice of route

The determinant by `auto`, beside each single route. A cell is empty where the route does not apply
or takes over {ROUTE_LIMIT:?}. The ratio is that of the best of them."
    )
}

const SAME_METHOD: &str = "\
## Determinants by our methods on FLINT

Most of the lead above is that of the method. Here FLINT is given ours, as far as its interface
allows: Graeffe steps for smooth n, and for prime n traces by baby steps and giant steps, with middle
products by Kronecker substitution and a matrix product at each point. It runs in full, and the
answers are compared.";

const FIELDS: &str = "\
## Determinants over other fields

Each is set against our own determinant of the same size for a 60-bit prime, so a ratio of 0.2 means
five times that time. The last rows are resultants with z^n + c. The sizes are smooth, primes that follow a
smooth number, and twice a prime plus 1. Each answer must be that of `--method triangular`.";

const SIZES: &str = "\
## Large and composite sizes

A large prime, a product of two primes above 64, and the square of one. `auto` takes their periods, and
stands beside `--method triangular`.";

const RESULTANT: &str = "\
## Resultants in two variables

Both operands are random and dense, with the given degrees in z and in T. FLINT evaluates them on a
geometric progression, takes `nmod_poly_resultant` at each point, and interpolates, all in full.";

const TRIANGULAR: &str = "\
## Triangular sets

H has degree d and P degree e. They and the element are random. NTL takes the faster of `MinPolyTower` and
Le Verrier's method on `ProjectPowersTower`. Where H has many roots, Euclid's algorithm meets zero divisors,
and the inverse is set against our own over a field.";

const BUDGET: &str = "\
## Determinants in little memory

The same determinant with a memory budget and with the default one. The peak is that of the whole
driver, with its input.";

const STEPS: &str = "\
## Steps between neighbouring sizes

Sweeps over p = 2^60-93, each of sizes of one kind that take turns. The size is m for `circdet`,
and the degree for `find`. A step is the factor between the times of two neighbours, up or down,
beyond the power law that fits their sweep. The time depends on the factors of n, and for prime n on
those of n - 1. That shows in the smooth sweep: a Graeffe step by 3 needs more transform primes than
one by 2, so 9·2^k costs more than its neighbour 2^(k+3).";

pub fn section(group: &str) -> String {
    let text = match group {
        "elements" => ELEMENTS,
        "slices" => SLICES,
        "bytes" => BYTES,
        "negacyclic" => NEGACYCLIC,
        "roots" => ROOTS,
        "normal" => NORMAL,
        "kernels" => KERNELS,
        "transform" => TRANSFORM,
        "threads" => THREADS,
        "circdet" => return determinants(),
        "same-method" => SAME_METHOD,
        "fields" => FIELDS,
        "sizes" => SIZES,
        "resultant" => RESULTANT,
        "triangular" => TRIANGULAR,
        "budget" => BUDGET,
        "steps" => STEPS,
        "routes" => return routes(),
        "find" => FIND,
        "basis" => BASIS,
        "factor" => return factoring(),
        "map" => MAP,
        "linear" => LINEAR,
        "logarithm" => LOGARITHM,
        "rings" => RINGS,
        "python" => PYTHON,
        "scaling" => SCALING,
        "kedlaya-umans" => KEDLAYA_UMANS,
        _ => return format!("## The group `{group}`"),
    };
    text.to_owned()
}

pub fn method() -> String {
    let turns = FULL_EFFORT.turns;
    let turn_length = FULL_EFFORT.turn_length.as_millis();
    let budget = FULL_EFFORT.budget.as_secs();
    let starts = START_BUDGET.as_secs();
    format!(
        "\
## Method

- On a virtual machine the speed of a core drifts. Ratios from repeated runs differ by 10% to 20%, and
  by more for work that is long enough to run only once.
- Our side is a default release build, which chooses its instruction set at run time. The peers'
  drivers are in `benches/peers/`, compiled with `-O3 -march=haswell` on x86-64.
- Each column runs in processes of its own, and all columns of a row read the same seeded input. Reading
  and converting it is not timed, except in whole processes. On Linux, single-threaded processes all
  run on the same core.
- The columns take turns, up to {turns} each, and the best turn counts. The first turn warms up; later
  ones repeat short work for {turn_length} ms. A column takes no more turns after {budget} s, so slower work runs
  once.
- A program can be much slower in one process than in the next. So each column spreads its turns over up to {PROCESSES}
  processes, and over fewer if they take more than {starts} s in all to start.
- Where a peer has several ways to do the work, each is timed and the fastest is shown.
- Answers are compared in full, and a mismatch drops the row and fails the run. A determinant that no
  peer computes is confirmed by NTL's resultant at a random point of a field with at least 2^64
  elements.
- With `--workloads DIR` the moduli of the normal-element and matrix rows come from files. Without
  it they are generated from fixed seeds.

[benches/README.md](../benches/README.md) explains how to install the peers and choose rows."
    )
}
