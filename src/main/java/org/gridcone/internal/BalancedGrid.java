package org.gridcone.internal;

import java.util.Optional;
import org.gridcone.Gridcone;
import org.gridcone.NoOptimumException;
import org.gridcone.RejectedException;
import org.gridcone.Session;
import org.gridcone.allocation.Demand;
import org.gridcone.allocation.Formulation;
import org.gridcone.allocation.Logarithm;
import org.gridcone.allocation.Protocol;
import org.gridcone.allocation.Scenario;
import org.gridcone.conic.BlockForm;
import org.gridcone.conic.SolverSettings;
import org.gridcone.feeder.InputException;
import org.gridcone.feeder.internal.Margin;
import org.gridcone.io.internal.sites.BusSites;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.tree.TreeAllocator;
import org.gridcone.verify.Verdict;

/** The balanced model, whose sites are numbered as its buses. */
public record BalancedGrid(Gridcone gridcone) implements PowerGrid {
    private record OnFeeder(Session session) implements Solves {
        @Override
        public String backend() {
            return session.backend();
        }

        @Override
        public Verdict solve(int[] vehicles, boolean warm) {
            return warm ? session.solveWarm(vehicles) : session.solve(vehicles);
        }

        @Override
        public double power(int site) {
            return session.power(site);
        }

        @Override
        public long handedOver() {
            return session.handedOver();
        }
    }

    @Override
    public Scenario scenario() {
        return gridcone.scenario();
    }

    @Override
    public SiteIndex sites() {
        return new BusSites(scenario().feeder());
    }

    @Override
    public Phases phases() {
        return Phases.BALANCED;
    }

    @Override
    public BalancedGrid protocol(Protocol protocol) {
        return new BalancedGrid(gridcone.protocol(protocol));
    }

    @Override
    public BalancedGrid chargerLimit(double power) {
        return new BalancedGrid(gridcone.chargerLimit(power));
    }

    @Override
    public BalancedGrid withMargin(Margin margin) {
        return new BalancedGrid(gridcone.feeder(
                scenario().feeder().withMargin(margin, scenario().physics())));
    }

    @Override
    public BalancedGrid recover(boolean recover) {
        return new BalancedGrid(gridcone.recover(recover));
    }

    @Override
    public BalancedGrid scaled(double load, double generation) {
        return new BalancedGrid(gridcone.feeder(scenario().feeder().withScaledLoads(load, generation)));
    }

    @Override
    public Solves session() {
        return new OnFeeder(gridcone.sessionOverTime());
    }

    @Override
    public void checkBaseLoad() {
        // A session judges the base load as it opens.
        gridcone.sessionOverTime();
    }

    @Override
    public void checkSites() {
        try {
            // A session refuses an unlimited site before it solves, so one iteration will do.
            gridcone.backend(TreeAllocator.NAME)
                    .formulation(Formulation.BALANCED)
                    .blocks(BlockForm.AUTO)
                    .logarithm(Logarithm.AUTO)
                    .settings(SolverSettings.DEFAULT.withMaxIterations(1))
                    .solve(Demand.atEverySite(scenario().feeder(), 1));
        } catch (NoOptimumException | RejectedException unfinished) {
            // The demand was taken, which is all that was asked.
        }
    }

    @Override
    public double capacity() {
        Gridcone lenient = gridcone.strict(false);
        try {
            return lenient.backend(TreeAllocator.NAME).recover(false).capacity().totalPower();
        } catch (NoOptimumException | RejectedException | InputException beyondTree) {
            return lenient.capacity().totalPower();
        }
    }

    @Override
    public Optional<Gridcone> convex() {
        return Optional.of(gridcone);
    }
}
