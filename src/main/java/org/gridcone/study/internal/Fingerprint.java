package org.gridcone.study.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.gridcone.feeder.CurrentLimit;
import org.gridcone.feeder.Feeder;
import org.gridcone.phases.internal.model.PhaseModel;
import org.gridcone.phases.internal.model.Site;
import org.gridcone.phases.internal.wiring.Wiring;

/** A short hash of what decides a result. Stored folders depend on it, so what goes into it must never change. */
public final class Fingerprint {
    private static final int BYTES = 12;

    private final MessageDigest digest;

    public Fingerprint() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JDK has SHA-256", impossible);
        }
    }

    /** Of the feeder as the solvers see it, wherever its file lies and however that is written. */
    public static String of(Feeder feeder) {
        Fingerprint print = new Fingerprint().add(feeder.unit().symbol());
        for (int bus = 0; bus < feeder.size(); bus++) {
            print.add(feeder.id(bus))
                    .add(feeder.parent(bus), feeder.resistance(bus), feeder.reactance(bus), feeder.turns(bus))
                    .add(feeder.netLoad(bus), feeder.netReactiveLoad(bus), feeder.generation(bus))
                    .add(feeder.conductance(bus), feeder.susceptance(bus))
                    .add(feeder.minVoltage(bus), feeder.maxVoltage(bus), feeder.isSite(bus) ? 1 : 0);
        }
        for (CurrentLimit limit : feeder.currentLimits()) {
            print.add(limit.line(), limit.rating(), limit.perCurrent(), limit.perVoltage())
                    .add(limit.perReal(), limit.perReactive());
        }
        return print.finish();
    }

    /** Of a circuit that is solved phase by phase, with its limits, scales and sites. */
    public static String of(PhaseModel model) {
        Wiring wiring = model.network().wiring();
        Fingerprint print = new Fingerprint()
                .add(model.minVoltage(), model.maxVoltage(), model.hasRatings() ? 1 : 0)
                .add(model.loadScale(), model.generationScale());
        wiring.buses().forEach(bus -> print.add(bus.id()).add(bus.baseVolts()));
        for (Wiring.Source source : wiring.sources()) {
            print.add(source.terminal()).add(source.admittance()).add(source.volts());
        }
        for (Wiring.Element element : wiring.elements()) {
            element.terminals().forEach(print::add);
            print.add(element.admittance());
        }
        for (Wiring.Device device : wiring.devices()) {
            print.add(device.bus()).add(device.generates() ? 1 : 0);
            device.legs().forEach(leg -> print.add(leg.from(), leg.to(), leg.kw(), leg.kvar()));
        }
        for (Site site : model.sites()) {
            print.add(site.id());
            site.shares().forEach(share -> print.add(share.leg().name()).add(share.part()));
        }
        model.movedLimits().forEach(limit -> print.add(limit.place()).add(limit.to()));
        return print.finish();
    }

    private Fingerprint add(Wiring.Terminal terminal) {
        add(terminal.bus());
        terminal.nodes().forEach(node -> add(node.doubleValue()));
        terminal.amperes().forEach(amperes -> add(amperes.doubleValue()));
        return this;
    }

    private Fingerprint add(List<Complex> numbers) {
        numbers.forEach(number -> add(number.getReal(), number.getImaginary()));
        return this;
    }

    public Fingerprint add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        add(bytes.length);
        digest.update(bytes);
        return this;
    }

    public Fingerprint add(double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * numbers.length);
        for (double number : numbers) {
            // Adding zero makes −0 and 0 alike.
            bytes.putLong(Double.doubleToLongBits(number + 0.0));
        }
        digest.update(bytes.array());
        return this;
    }

    public String finish() {
        return HexFormat.of().formatHex(digest.digest(), 0, BYTES);
    }
}
