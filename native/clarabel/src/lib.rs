//! Clarabel behind the C interface of `../shim.h`, which defines every array and constant here.

use std::ffi::{c_char, c_int, CStr};
use std::panic::{self, AssertUnwindSafe};
use std::slice::{from_raw_parts, from_raw_parts_mut};
use std::sync::Once;
use std::time::Instant;

use clarabel::algebra::CscMatrix;
use clarabel::io::ConfigurablePrintTarget;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};

const INTERFACE: c_int = 2;
/// The version that Cargo.toml pins.
const VERSION: &str = "0.11.1\0";
const SHAPE_LENGTH: usize = 6;
const SETTING_LENGTH: usize = 5;
const REPORT_LENGTH: usize = 4;

#[derive(Clone, Copy)]
enum Status {
    Optimal,
    Inaccurate,
    Infeasible,
    Unbounded,
    IterationLimit,
    TimeLimit,
    Failed,
}

struct Problem<'a> {
    a: CscMatrix<f64>,
    b: &'a [f64],
    c: &'a [f64],
    cones: Vec<SupportedConeT<f64>>,
}

struct Answer<'a> {
    x: &'a mut [f64],
    y: &'a mut [f64],
    s: &'a mut [f64],
    report: &'a mut [f64],
}

#[no_mangle]
pub extern "C" fn gridcone_interface() -> c_int {
    INTERFACE
}

#[no_mangle]
pub extern "C" fn gridcone_version() -> *const c_char {
    VERSION.as_ptr().cast()
}

/// Solves one problem. A panic becomes the status "failed": unwinding into the JVM would end it.
///
/// # Safety
///
/// Each pointer must lead to an array of the length that `shape` and `options` imply, and the last four must not
/// overlap any other.
#[no_mangle]
pub unsafe extern "C" fn gridcone_solve(
    shape: *const c_int,
    column_starts: *const c_int,
    row_indices: *const c_int,
    values: *const f64,
    b: *const f64,
    c: *const f64,
    settings: *const f64,
    options: *const c_char,
    x: *mut f64,
    y: *mut f64,
    s: *mut f64,
    report: *mut f64,
) -> c_int {
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
        static SILENCE: Once = Once::new();
        SILENCE.call_once(|| panic::set_hook(Box::new(|_| {})));

        let [n, m, zero, nonnegative, second_order, exponential] = sizes(shape, SHAPE_LENGTH)[..]
        else {
            return None;
        };
        let second_order = sizes(shape.add(SHAPE_LENGTH), second_order);
        let starts = sizes(column_starts, n + 1);
        let nonzeros = starts[n];
        let rows = sizes(row_indices, nonzeros);
        let values = from_raw_parts(values, nonzeros).to_vec();
        let problem = Problem {
            a: CscMatrix::new(m, n, starts, rows, values),
            b: from_raw_parts(b, m),
            c: from_raw_parts(c, n),
            cones: cones(zero, nonnegative, &second_order, exponential),
        };
        let answer = Answer {
            x: from_raw_parts_mut(x, n),
            y: from_raw_parts_mut(y, m),
            s: from_raw_parts_mut(s, m),
            report: from_raw_parts_mut(report, REPORT_LENGTH),
        };
        let mut chosen = settings_of(from_raw_parts(settings, SETTING_LENGTH));
        let names = CStr::from_ptr(options).to_str().ok()?;
        for (k, name) in names.split_whitespace().enumerate() {
            set_option(&mut chosen, name, *settings.add(SETTING_LENGTH + k))?;
        }
        solve(&problem, chosen, answer)
    }));
    outcome.ok().flatten().unwrap_or(Status::Failed) as c_int
}

unsafe fn sizes(array: *const c_int, length: usize) -> Vec<usize> {
    from_raw_parts(array, length)
        .iter()
        .map(|&size| usize::try_from(size).expect("a size is not negative"))
        .collect()
}

fn cones(
    zero: usize,
    nonnegative: usize,
    second_order: &[usize],
    exponential: usize,
) -> Vec<SupportedConeT<f64>> {
    use SupportedConeT::{ExponentialConeT, NonnegativeConeT, SecondOrderConeT, ZeroConeT};
    [ZeroConeT(zero), NonnegativeConeT(nonnegative)]
        .into_iter()
        .chain(second_order.iter().map(|&size| SecondOrderConeT(size)))
        .chain((0..exponential).map(|_| ExponentialConeT()))
        .collect()
}

fn settings_of(settings: &[f64]) -> DefaultSettings<f64> {
    let (tolerance, iterations, seconds) = (settings[0], settings[1], settings[2]);
    DefaultSettings {
        verbose: false,
        max_iter: iterations as u32,
        time_limit: if seconds > 0.0 {
            seconds
        } else {
            f64::INFINITY
        },
        tol_gap_abs: tolerance,
        tol_gap_rel: tolerance,
        tol_feas: tolerance,
        ..DefaultSettings::default()
    }
}

/// Gives nothing for an unknown name.
fn set_option(settings: &mut DefaultSettings<f64>, name: &str, value: f64) -> Option<()> {
    macro_rules! set {
        ($value:expr => $($field:ident)+) => {
            $(if name == stringify!($field) {
                settings.$field = $value;
                return Some(());
            })+
        };
    }
    set! {
        value =>
            time_limit max_step_fraction tol_gap_abs tol_gap_rel tol_feas tol_infeas_abs
            tol_infeas_rel tol_ktratio reduced_tol_gap_abs reduced_tol_gap_rel reduced_tol_feas
            reduced_tol_infeas_abs reduced_tol_infeas_rel reduced_tol_ktratio
            equilibrate_min_scaling equilibrate_max_scaling linesearch_backtrack_step
            min_switch_step_length min_terminate_step_length static_regularization_constant
            static_regularization_proportional dynamic_regularization_eps
            dynamic_regularization_delta iterative_refinement_reltol iterative_refinement_abstol
            iterative_refinement_stop_ratio
    }
    set! {
        value as u32 => max_iter equilibrate_max_iter iterative_refinement_max_iter
    }
    set! {
        value != 0.0 =>
            verbose equilibrate_enable static_regularization_enable dynamic_regularization_enable
            iterative_refinement_enable presolve_enable input_sparse_dropzeros
    }
    None
}

fn solve(problem: &Problem, settings: DefaultSettings<f64>, answer: Answer) -> Option<Status> {
    problem.a.check_format().ok()?;
    let n = problem.c.len();
    let started = Instant::now();
    let mut solver = DefaultSolver::new(
        &CscMatrix::zeros((n, n)),
        problem.c,
        &problem.a,
        problem.b,
        &problem.cones,
        settings,
    )
    .ok()?;
    if solver.settings().verbose {
        solver.print_to_stream(Box::new(std::io::stderr()));
    }
    let set_up = Instant::now();
    solver.solve();

    let solution = &solver.solution;
    answer.x.copy_from_slice(&solution.x);
    answer.y.copy_from_slice(&solution.z);
    answer.s.copy_from_slice(&solution.s);
    answer.report.copy_from_slice(&[
        f64::from(solution.iterations),
        (set_up - started).as_secs_f64(),
        set_up.elapsed().as_secs_f64(),
        0.0,
    ]);
    let limit = if solution.iterations >= solver.settings().max_iter {
        Some(Status::IterationLimit)
    } else if solution.solve_time > solver.settings().time_limit {
        Some(Status::TimeLimit)
    } else {
        None
    };
    // Clarabel relabels a limit as "almost" something when its looser tolerances hold there.
    Some(match solution.status {
        SolverStatus::Solved => Status::Optimal,
        SolverStatus::PrimalInfeasible => Status::Infeasible,
        SolverStatus::DualInfeasible => Status::Unbounded,
        SolverStatus::MaxIterations => Status::IterationLimit,
        SolverStatus::MaxTime => Status::TimeLimit,
        SolverStatus::AlmostSolved | SolverStatus::InsufficientProgress => {
            limit.unwrap_or(Status::Inaccurate)
        }
        SolverStatus::AlmostPrimalInfeasible | SolverStatus::AlmostDualInfeasible => {
            // The vectors are a guessed certificate, not an iterate.
            for vector in [answer.x, answer.y, answer.s] {
                vector.fill(f64::NAN);
            }
            limit.unwrap_or(Status::Failed)
        }
        _ => Status::Failed,
    })
}
