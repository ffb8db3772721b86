package org.gridcone.backend.internal.process;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gridcone.conic.Availability;
import org.gridcone.conic.Backend;
import org.gridcone.conic.BackendUnavailableException;
import org.gridcone.conic.Backends;
import org.gridcone.conic.ConeType;
import org.gridcone.conic.ConicProblem;
import org.gridcone.conic.ConicSolution;
import org.gridcone.conic.SolverSettings;
import org.gridcone.conic.Status;
import org.gridcone.conic.internal.Prepared;

/**
 * A solver in another process. A program that breaks the protocol is killed, and that call throws {@link
 * BackendUnavailableException}. The next call starts another.
 */
final class ProcessBackend implements Backend {
    /** Past the time limit, a program has this long to stop by itself and send its last iterate. */
    private static final double GRACE_SECONDS = 1;

    private final String name;
    private final Pool pool;
    private final Set<Map<String, String>> acceptedOptions = ConcurrentHashMap.newKeySet();

    ProcessBackend(String name, Launch launch) {
        this.name = name;
        pool = new Pool(name, launch);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Availability availability() {
        return pool.greeting().availability();
    }

    @Override
    public Set<ConeType> cones() {
        return pool.greeting().cones();
    }

    private Greeting requireAvailable() {
        Greeting greeting = pool.greeting();
        if (!greeting.availability().available()) {
            throw new BackendUnavailableException(name, greeting.availability().reason());
        }
        return greeting;
    }

    @Override
    public void checkOptions(Map<String, String> options) {
        if (options.isEmpty() || acceptedOptions.contains(options)) {
            return;
        }
        if (!requireAvailable().takesOptions()) {
            Backend.super.checkOptions(options);
        }
        Program program = pool.take();
        Optional<String> refusal;
        try {
            refusal = new Reply(program.ask(Requests.check(options), Program.SHORT_LINE, pool.patience()))
                    .text("refused");
        } catch (ProgramFault fault) {
            throw new BackendUnavailableException(
                    name, "asked about the options " + options + ", the program " + dismiss(program, fault));
        }
        pool.release(program);
        if (refusal.isPresent()) {
            throw new IllegalArgumentException(name + ": " + refusal.get());
        }
        acceptedOptions.add(Map.copyOf(options));
    }

    @Override
    public ConicSolution solve(ConicProblem problem, SolverSettings settings) {
        Greeting greeting = requireAvailable();
        if (!Prepared.isFor(greeting.cones(), problem)) {
            return Backends.solve(this, problem, settings);
        }
        checkOptions(settings.options());
        Program program = pool.take();
        try {
            ConicSolution solution = exchange(program, problem, settings, greeting.startsWarm());
            pool.release(program);
            return solution;
        } catch (ProgramFault fault) {
            String what = dismiss(program, fault);
            if (!fault.isLate()) {
                throw new BackendUnavailableException(name, "given a problem, the program " + what);
            }
            return ConicSolution.without(Status.TIME_LIMIT, problem).withMessage("The program " + what);
        }
    }

    /** Kills the program, and says what it did. */
    private static String dismiss(Program program, ProgramFault fault) {
        program.kill();
        return fault.getMessage() + "." + program.errors();
    }

    private static ConicSolution exchange(Program program, ConicProblem problem, SolverSettings settings, boolean warm)
            throws ProgramFault {
        double limit = settings.timeLimit().orElse(Double.POSITIVE_INFINITY);
        long began = System.nanoTime();
        byte[] request = Requests.solve(problem, settings, warm);
        long sent = System.nanoTime();
        byte[] line = program.ask(request, Answer.longestLine(problem), limit + GRACE_SECONDS);
        boolean late = (System.nanoTime() - sent) / 1e9 > limit;
        Reply reply = new Reply(line);
        ConicSolution solution = Answer.read(reply, problem, late);
        if (solution.status() == Status.FAILED || solution.status() == Status.TIME_LIMIT) {
            String said = reply.text("message")
                    .filter(text -> !late)
                    .map(text -> "It says: " + text.replaceFirst("\\.?$", "."))
                    .orElse("");
            solution = solution.withMessage((said + program.errors()).strip());
        }
        // No program can have taken longer than the whole exchange, whatever it says.
        long whole = System.nanoTime() - began;
        long setup = Math.min(solution.setupNanos(), whole);
        long solve = reply.has("solveSeconds") ? Math.min(solution.solveNanos(), whole - setup) : whole - setup;
        return solution.withEffort(solution.iterations(), setup, solve).withCrossing(whole - setup - solve);
    }
}
