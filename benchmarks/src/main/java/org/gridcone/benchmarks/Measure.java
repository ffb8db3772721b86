package org.gridcone.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;

/** Clocks and counters. */
final class Measure {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Measure() {}

    /** The microseconds from demand to verified answer; infinite if there is none. */
    static double solve(Session session, int[] demand, boolean warm) {
        long start = System.nanoTime();
        try {
            if (warm) {
                session.solveWarm(demand);
            } else {
                session.solve(demand);
            }
            return microsSince(start);
        } catch (RejectedException | NoOptimumException unverified) {
            return Double.POSITIVE_INFINITY;
        }
    }

    static double[] solveEach(Session session, List<int[]> demands, boolean warm) {
        return demands.stream()
                .mapToDouble(demand -> solve(session, demand, warm))
                .toArray();
    }

    static double microsSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e3;
    }

    /** Runs numbered steps, at least one, until the time is up. */
    static void repeatFor(double seconds, IntConsumer step) {
        long start = System.nanoTime();
        int count = 0;
        do {
            step.accept(count++);
        } while (microsSince(start) < seconds * 1e6);
    }

    /** The processor time that some work takes on this thread. */
    static double processorMicros(Runnable work) {
        long before = THREADS.getCurrentThreadCpuTime();
        work.run();
        return (THREADS.getCurrentThreadCpuTime() - before) / 1e3;
    }

    /** The heap bytes that some work allocates on this thread. */
    static long bytes(Runnable work) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        work.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }

    /** The lower median, which an infinite value beside it does not spoil; NaN of nothing. */
    static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
    }

    static String time(double micros) {
        if (!Double.isFinite(micros)) {
            return "-";
        }
        if (micros < 1000) {
            return format(micros < 10 ? "%.2f us" : "%.1f us", micros);
        }
        return micros < 1e6 ? format("%.2f ms", micros / 1e3) : format("%.2f s", micros / 1e6);
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
