package org.gridcone.conic;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The rewrites, perhaps none, that take one type of cone to a type that a backend accepts, as a single map. */
final class RewriteChain implements ConeRewrite {
    /** Each rewrite comes before those that can follow it, so one pass finds a chain. */
    private static final List<ConeRewrite> TO_SECOND_ORDER =
            List.of(new HermitianPsdToRotated(), new RealPsdToRotated(), new RotatedToSecondOrder());

    private static final List<ConeRewrite> TO_PSD = List.of(BlockToPsd.HERMITIAN, BlockToPsd.REAL);

    private final ConeType from;
    private final ConeType to;
    private final List<ConeRewrite> steps;
    private final int growth;
    private final double[][] columns;

    private RewriteChain(ConeType from, ConeType to, List<ConeRewrite> steps) {
        this.from = from;
        this.to = to;
        this.steps = steps;
        int span = 0;
        for (ConeRewrite step : steps) {
            span = Math.max(span, step.span());
        }
        growth = steps.isEmpty() ? 0 : steps.get(steps.size() - 1).growth();
        columns = new double[span][span + growth];
        for (int column = 0; column < span; column++) {
            columns[column][column] = 1;
            forward(columns[column], 0);
        }
    }

    static Optional<RewriteChain> find(ConeType from, Set<ConeType> accepted) {
        return along(TO_SECOND_ORDER, from, accepted).or(() -> along(TO_PSD, from, accepted));
    }

    /** The form matters only to a 2×2 block. */
    static Optional<RewriteChain> find(ConeType from, Set<ConeType> accepted, BlockForm blocks) {
        return switch (from.isBlock() ? blocks : BlockForm.AUTO) {
            case AUTO -> find(from, accepted);
            case PSD -> along(TO_PSD, from, accepted);
            case SOC ->
                along(
                        TO_SECOND_ORDER,
                        from,
                        accepted.stream().filter(type -> !type.isBlock()).collect(Collectors.toSet()));
        };
    }

    private static Optional<RewriteChain> along(List<ConeRewrite> route, ConeType from, Set<ConeType> accepted) {
        List<ConeRewrite> steps = new ArrayList<>();
        ConeType reached = from;
        for (ConeRewrite rewrite : route) {
            if (!accepted.contains(reached) && rewrite.from() == reached) {
                steps.add(rewrite);
                reached = rewrite.to();
            }
        }
        return accepted.contains(reached) ? Optional.of(new RewriteChain(from, reached, steps)) : Optional.empty();
    }

    /** An entry of Q, among the rows and columns that it touches. */
    double entry(int row, int column) {
        return columns[column][row];
    }

    @Override
    public ConeType from() {
        return from;
    }

    @Override
    public ConeType to() {
        return to;
    }

    @Override
    public int span() {
        return columns.length;
    }

    @Override
    public int growth() {
        return growth;
    }

    @Override
    public void forward(double[] v, int at) {
        for (int i = 0; i < steps.size(); i++) {
            steps.get(i).forward(v, at);
        }
    }

    @Override
    public void backward(double[] v, int at) {
        for (int i = steps.size() - 1; i >= 0; i--) {
            steps.get(i).backward(v, at);
        }
    }
}
