package org.gridcone.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A problem as one backend needs it: in its own cones, grouped by type, and not empty. Maps answers both ways. */
final class Reformulation {
    /** One cone of the original problem and its first row there. */
    private record Block(RewriteChain chain, int start, int size) {
        int rewrittenSize() {
            return size + chain.growth();
        }
    }

    private final ConicProblem original;
    private final List<Block> blocks;
    /** Solvers refuse an empty matrix, so one gets a last variable z and a first row z = 0. This is 1 if so, else 0. */
    private final int padding;

    private final int rows;
    private final ConicProblem problem;

    Reformulation(ConicProblem original, Backend backend) {
        this(original, backend, BlockForm.AUTO);
    }

    /** Throws {@link ArithmeticException} if data near the largest double overflow in a rewrite. */
    Reformulation(ConicProblem original, Backend backend, BlockForm form) {
        this.original = original;
        blocks = groupedBlocks(original, backend, form);
        padding = original.a().nonzeros() == 0 ? 1 : 0;
        rows = padding + blocks.stream().mapToInt(Block::rewrittenSize).sum();
        problem = rewrite();
    }

    ConicProblem problem() {
        return problem;
    }

    private static List<Block> groupedBlocks(ConicProblem original, Backend backend, BlockForm form) {
        Map<ConeType, RewriteChain> chains = new EnumMap<>(ConeType.class);
        Map<ConeType, List<Block>> groups = new EnumMap<>(ConeType.class);
        int start = 0;
        for (Cone cone : original.cones()) {
            RewriteChain chain = chains.get(cone.type());
            if (chain == null) {
                chain = chainFor(cone.type(), backend, form);
                chains.put(cone.type(), chain);
            }
            groups.computeIfAbsent(chain.to(), type -> new ArrayList<>()).add(new Block(chain, start, cone.size()));
            start += cone.size();
        }
        List<Block> grouped = new ArrayList<>(original.cones().size());
        for (List<Block> group : groups.values()) {
            grouped.addAll(group);
        }
        return grouped;
    }

    /** Throws {@link IllegalArgumentException}, with words for a user, if there is none. */
    static RewriteChain chainFor(ConeType type, Backend backend, BlockForm form) {
        return RewriteChain.find(type, backend.cones(), form).orElseThrow(() -> {
            String lack = switch (type.isBlock() ? form : BlockForm.AUTO) {
                case AUTO -> type + " cone, and no rewrite leads to one it takes";
                case PSD ->
                    "PSD cone that can hold a " + (type == ConeType.PSD_REAL ? "real" : "Hermitian")
                            + " block. Leave out --blocks psd, or name a backend that does: py:clarabel, py:scs,"
                            + " py:cvxopt or mosek";
                case SOC -> "second-order cone. Leave out --blocks soc";
            };
            return new IllegalArgumentException("backend " + backend.name() + " takes no " + lack);
        });
    }

    private ConicProblem rewrite() {
        ConicProblem.Builder builder = ConicProblem.builder().offset(original.offset());
        for (double cost : original.c()) {
            builder.variable(cost);
        }
        double[] constants = forward(original.b());
        int row = 0;
        if (padding > 0) {
            builder.cone(ConeType.ZERO, 1).row(constants[row++]);
            builder.term(builder.variable(0), 1);
        }
        for (Block block : blocks) {
            RewriteChain chain = block.chain();
            builder.cone(chain.to(), block.rewrittenSize());
            for (int i = 0; i < block.rewrittenSize(); i++) {
                builder.row(constants[row++]);
                if (i < chain.span() + chain.growth()) {
                    for (int k = 0; k < chain.span(); k++) {
                        addRow(builder, block.start() + k, chain.entry(i, k));
                    }
                } else {
                    addRow(builder, block.start() + i, 1);
                }
            }
        }
        try {
            return builder.build();
        } catch (IllegalArgumentException notFinite) {
            throw new ArithmeticException(notFinite.getMessage());
        }
    }

    private void addRow(ConicProblem.Builder builder, int row, double weight) {
        if (weight != 0) {
            SparseMatrix a = original.a();
            for (int k = a.starts[row]; k < a.starts[row + 1]; k++) {
                builder.term(a.indices[k], -weight * a.values[k]);
            }
        }
    }

    /** A point of the original problem as a point of the rewritten one. */
    ConicSolution forward(ConicSolution point) {
        return point.withVectors(Arrays.copyOf(point.x(), problem.variables()), forward(point.y()), forward(point.s()));
    }

    /** An answer to the rewritten problem as an answer to the original one. */
    ConicSolution backward(ConicSolution answer) {
        double[] x = answer.x();
        Vectors.checkLength("the backend's x", x, problem.variables());
        return answer.withVectors(Arrays.copyOf(x, original.variables()), backward(answer.y()), backward(answer.s()));
    }

    private double[] forward(double[] byOriginalRow) {
        double[] mapped = new double[rows];
        int row = padding;
        for (Block block : blocks) {
            System.arraycopy(byOriginalRow, block.start(), mapped, row, block.size());
            block.chain().forward(mapped, row);
            row += block.rewrittenSize();
        }
        return mapped;
    }

    /** Overwrites its argument. */
    private double[] backward(double[] byRewrittenRow) {
        Vectors.checkLength("the backend's y or s", byRewrittenRow, problem.rows());
        double[] mapped = new double[original.rows()];
        int row = padding;
        for (Block block : blocks) {
            block.chain().backward(byRewrittenRow, row);
            System.arraycopy(byRewrittenRow, row, mapped, block.start(), block.size());
            row += block.rewrittenSize();
        }
        return mapped;
    }
}
