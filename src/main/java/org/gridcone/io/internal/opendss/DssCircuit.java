package org.gridcone.io.internal.opendss;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.Feeder;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.balanced.BalancedFeeder;
import org.gridcone.io.internal.opendss.engine.EngineMain;
import org.gridcone.io.internal.opendss.process.EngineProcess;
import org.gridcone.io.internal.opendss.snapshot.Part;
import org.gridcone.io.internal.opendss.snapshot.Request;
import org.gridcone.io.internal.opendss.snapshot.Snapshot;
import org.gridcone.io.internal.opendss.snapshot.Supply;
import org.gridcone.io.internal.opendss.snapshot.Switchgear;
import org.gridcone.io.internal.table.TableFile;
import org.gridcone.io.internal.text.TextFiles;
import org.gridcone.phases.internal.flow.ReadCheck;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.wiring.Wiring;

/**
 * An OpenDSS circuit as the engine read it and solved it at base load. Bus ids are its bus names in lower case. Each
 * form of it adds its own warnings when it is first asked for.
 */
public final class DssCircuit {
    private final Request request;
    private final Snapshot snapshot;
    private final Consumer<String> warnings;
    private final Set<String> told = new HashSet<>();

    private DssCircuit(Request request, Map<String, String> environment, Consumer<String> warnings) {
        this.request = request;
        this.warnings = warnings;
        snapshot = EngineProcess.read(request, environment);
        snapshot.warnings().forEach(this::warn);
    }

    /**
     * Reads a master file, from whose folder its redirects are found.
     *
     * @param warnings told of everything that is assumed, changed or left out
     * @throws InputException if the script is wrong or refused, or the engine fails
     */
    public static DssCircuit read(String path, Consumer<String> warnings) {
        return read(TableFile.open(path), List.of(), warnings);
    }

    /** The same without the lines that {@code --open} names. */
    public static DssCircuit read(TableFile file, List<String> opened, Consumer<String> warnings) {
        return read(file, opened, System.getenv(), warnings);
    }

    static DssCircuit read(
            TableFile file, List<String> opened, Map<String, String> environment, Consumer<String> warnings) {
        Request request = new Request(
                file.path(), Path.of("").toAbsolutePath().toString(), file.text(), List.copyOf(opened), List.of());
        DssCircuit circuit = new DssCircuit(request, environment, warnings);
        if (file.isLegacy() || circuit.snapshot.anyLegacy()) {
            TextFiles.warnOfCodePage(file.path(), circuit.snapshot.buses().keySet().stream(), warnings);
        }
        return circuit;
    }

    /** The circuit conductor by conductor. */
    public Wiring wiring() {
        return Wirings.of(request.name(), snapshot, this::warn);
    }

    /**
     * Its balanced positive-sequence equivalent.
     *
     * @throws InputException if it has none
     */
    public Feeder balanced() {
        return radial(() -> BalancedFeeder.of(request.name(), snapshot, this::warn));
    }

    /** Its model of each phase, checked against the engine's own power flow. */
    public PhaseModel model(Consumer<String> remarks) {
        return radial(() -> ReadCheck.model(wiring(), remarks));
    }

    /** The paths of the other files that the script names. */
    public List<String> files() {
        return snapshot.files();
    }

    private <T> T radial(Supplier<T> form) {
        try {
            return form.get();
        } catch (InputException refusal) {
            throw Switchgear.advised(refusal, request.name(), snapshot);
        }
    }

    /**
     * Has the engine solve the circuit again, with these devices added as loads once the controls are frozen. The
     * result's {@link #wiring} has the voltages that the engine then finds, and its {@link #currents} the currents.
     */
    public DssCircuit withLoads(List<Wiring.Device> added) {
        List<String> lines = new ArrayList<>(request.afterFreeze());
        Map<String, Double> bases = new LinkedHashMap<>();
        wiring().buses().forEach(bus -> bases.put(bus.id(), bus.baseVolts()));
        for (Wiring.Device device : added) {
            Double base = bases.get(device.bus());
            if (base == null) {
                throw new IllegalArgumentException("no bus " + device.bus());
            }
            for (Wiring.Leg leg : device.legs()) {
                double kv = base / 1000 * (leg.to() == 0 ? 1 : Math.sqrt(3));
                lines.add("new load.gridcone_added_" + lines.size() + " phases=1 bus1=\"" + device.bus() + "."
                        + leg.from() + "." + leg.to() + "\" kv=" + kv + " kw=" + leg.kw() + " kvar=" + leg.kvar()
                        + EngineMain.FIXED_LOAD);
            }
        }
        Request again = new Request(request.name(), request.folder(), request.text(), request.opened(), lines);
        return new DssCircuit(again, System.getenv(), warning -> {});
    }

    /** By element, the engine's own amperes into each conductor of each of the terminals that {@link #wiring} gives it. */
    public Map<String, List<List<Complex>>> currents() {
        Supply supply = new Supply(snapshot.parts());
        Map<String, List<List<Complex>>> currents = new LinkedHashMap<>();
        for (Part part : snapshot.parts()) {
            if (Part.isLinear(part.kind())) {
                currents.put(part.name(), new Conductors(part, supply).currents());
            }
        }
        return currents;
    }

    private void warn(String warning) {
        if (told.add(warning)) {
            warnings.accept(warning);
        }
    }
}
