package org.gridcone.conic.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.gridcone.conic.Backend;
import org.gridcone.conic.Backends;
import org.gridcone.conic.CheckedSolution;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A problem is written as its constant and costs, then its cones. A row is a constant and a term for each variable. */
class HardCasesTest {
    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split(" +", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static ConicProblem problem(String text) {
        String[] parts = text.split(";", -1);
        double[] objective = numbers(parts[0]);
        ConicProblem.Builder builder = ConicProblem.builder().offset(objective[0]);
        Arrays.stream(objective).skip(1).forEach(builder::variable);
        for (int k = 1; k < parts.length; k++) {
            String[] cone = parts[k].split(":", -1);
            String[] rows = cone[cone.length - 1].split(",", -1);
            builder.cone(cone.length == 1 ? ConeType.NONNEGATIVE : ConeType.valueOf(cone[0].strip()), rows.length);
            for (String row : rows) {
                double[] entries = numbers(row);
                builder.row(entries[0]);
                for (int j = 1; j < entries.length; j++) {
                    builder.term(j - 1, entries[j]);
                }
            }
        }
        return builder.build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            small row         | 0 -1; 0 1, 1e-8 -1e-8, 100 -1                           | optimal    | -1
            small costs       | 0 -5e-8 -4e-8; 0 1, 0 0 1, 24 -6 -4, 6 -1 -2            | optimal    | -2.1e-7
            big costs         | 0 -5e10 -4e10; 0 1, 0 0 1, 24 -6 -4, 6 -1 -2            | optimal    | -2.1e11
            bound of 1e30     | 0 -5 -4; 0 1, 0 0 1, 24 -6 -4, 6 -1 -2, 1e30 -1         | optimal    | -21
            big bound         | 0 0 -1; 0 1, 0 0 1, -2 1, 1 -1, 1e12 0 -1               | infeasible | 0
            ray and no point  | 0 0 -30; 0 1, 0 0 1, -5 1, 4 -1                         | infeasible | 0
            e to the 25       | 0 1; EXPONENTIAL: 25, 1, 0 1                            | optimal    | 72004899337.386
            e to the -25      | 0 1; EXPONENTIAL: -25, 1, 0 1                           | optimal    | 1.3887943865e-11
            log of 1e12       | 0 -1; EXPONENTIAL: 0 1, 1, 1e12                         | optimal    | -27.631021116
            square of 1e6     | 0 1; ROTATED_SECOND_ORDER: 0 1, 0.5, 1e6                | optimal    | 1e12
            small cost, far   | 0 -1 -1e-8; 0 1, 0 0 1, 1 -1, 1e12 0 -1                 | optimal    | -10001
            active far bound  | 0 -1; 0 1, 1e20 -1                                      | optimal    | -1e20
            zero at origin    | 0 1 2; 0 1, 0 0 1, 5 -1 -1                              | optimal    | 0
            zero by cancelling| 0 1 -1; 0 1 -1, -1 0 1, 9 -1                            | optimal    | 0
            zero residual     | 0 1 0 0; SECOND_ORDER: 0 1, -0.3 0 1 1, -0.1 0 1 -1     | optimal    | 0
            constant cancels  | -1e6 1; -1000001 1                                      | optimal    | 1
            no costs          | 7 0 0; -1 1 1, 3 -1                                     | optimal    | 7
            no rows           | 0 1                                                     | unbounded  | 0
            far point and ray | 0 0 -1; -1e9 1, 0 0 1                                   | unbounded  | 0
            noise as constant | 0 -1 0; ZERO: 6e-17 1 -1; -1 1, 3 0 -1                  | optimal    | -3
            large terms       | 0 1 -1; -1 1 -1, -1e5 0 1                               | optimal    | 1
            large, infeasible | 0 -1 0; -2 1 -1, 1 -1 1, 1e12 -1                        | infeasible | 0
            """)
    void isSolved(String name, String text, String status, double optimum) {
        for (Backend backend : Backends.all()) {
            if (backend.availability().available() && !backend.name().equals("mosek")) {
                CheckedSolution checked = CheckedSolution.solve(backend, problem(text), SolverSettings.DEFAULT);

                assertThat(checked.status())
                        .as("%s on %s", name, backend.name())
                        .isEqualTo(status);
                if (checked.isOptimal()) {
                    assertThat(checked.residuals().primalObjective())
                            .as("%s on %s", name, backend.name())
                            .isCloseTo(optimum, within(Math.max(1e-6 * Math.abs(optimum), optimum == 0 ? 1e-12 : 0)));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cancelling rows     | 0 0 0; -2 1 -1, 1 -1 1                    | OPTIMAL    | 1000000001.5 1e9 | 0 0
            drowned rows        | 0 0 0; -2 1 -1, 1 -1 1, 1e30 -1           | OPTIMAL    | 1e30 1e30    | 0 0 0
            drowned in a cone   | 0 0 0; SECOND_ORDER: 0 1, 0 0 1; ZERO: 1 1 -1 | OPTIMAL | 1e9 1000000001 | 0 0 0
            cancelling costs    | 0 1 -1; -1 1 -1, -1e9 0 1                 | OPTIMAL    | 1000000002 1e9 | 1 0
            hiding constant     | 1e12 1; -1 1                              | OPTIMAL    | 2            | 1
            cancelling constant | -1e7 1; -10000001 1                       | OPTIMAL    | 10000002     | 1
            starved column      | 0 -1 -1e-8; 1 -1, 1e12 0 -1               | OPTIMAL    | 1 0          | 1 0
            false zero          | 0 1 0; SECOND_ORDER: 0 1, -1000000001 0 1, -999999999 0 1 | OPTIMAL | 0 1e9 | 1 0 0
            not finite          | 0 1; -1 1                                 | OPTIMAL    | Infinity     | 1
            feasible far out    | 0 0 0; -1 1 -1, 0 -0.9999999999 1         | INFEASIBLE | 0 0          | 1 1
            e to the 25         | 0 1; EXPONENTIAL: 25, 1, 0 1              | INFEASIBLE | 0            | -1 24 1.4e-11
            underflow           | 0 1; -1 1e-30                             | INFEASIBLE | 0            | 1e-300
            bounded far out     | 0 -1 0; 1 -1 1, 0 0.9999999999 -1         | UNBOUNDED  | 1 1          | 0 0
            ray and no point    | 0 0 -1; -5 1, 4 -1                        | UNBOUNDED  | 0 1          | 0 0
            """)
    void isRejected(String name, String text, Status status, String x, String y) {
        ConicProblem problem = problem(text);
        ConicSolution claim = ConicSolution.of(status, numbers(x), numbers(y), problem.slack(numbers(x)));

        assertThat(CheckedSolution.of(problem, claim).status()).as(name).isEqualTo("invalid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1 1; -1 1, 0 0 1     | OPTIMAL    | 1 -1e-12 | 1 1
            0 1; -2 1, 1 -1, 5 -1  | INFEASIBLE | 0        | 1 1.00000001 1e-11
            0 -1 0; -1 0 1, 0 1 -1 | UNBOUNDED  | 1 -1e-12 | 0 0
            """)
    void aSolversNoiseIsCleared(String text, Status status, String x, String y) {
        ConicProblem problem = problem(text);
        ConicSolution claim = ConicSolution.of(status, numbers(x), numbers(y), problem.slack(numbers(x)));

        assertThat(CheckedSolution.of(problem, claim).status()).isEqualTo(status.toString());
    }
}
