package org.gridcone.backend.internal.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.gridcone.conic.Availability;
import org.gridcone.conic.ConeType;

/** What a program says of itself in its first line. */
record Greeting(Availability availability, Set<ConeType> cones, boolean takesOptions, boolean startsWarm) {
    private static final int PROTOCOL = 1;

    static Greeting unavailable(String reason) {
        return new Greeting(Availability.missing(reason), Set.of(), false, false);
    }

    static Greeting of(Reply reply) throws ProgramFault {
        double protocol = reply.amount("protocol").orElseThrow(() -> Reply.missing("protocol"));
        if (protocol != PROTOCOL) {
            throw new ProgramFault(
                    "speaks version " + (long) protocol + " of the protocol, and this gridcone version " + PROTOCOL);
        }
        Optional<String> reason = reply.text("unavailable");
        if (reason.isPresent()) {
            return unavailable(reason.get());
        }
        String version = reply.requiredText("name") + " " + reply.requiredText("version");
        // A cone that is not known here may be one that a later gridcone sends.
        List<String> declared = reply.words("cones");
        Set<ConeType> cones = Arrays.stream(ConeType.values())
                .filter(type -> declared.contains(type.toString()))
                .collect(Collectors.toUnmodifiableSet());
        if (!cones.contains(ConeType.ZERO) || !cones.contains(ConeType.NONNEGATIVE)) {
            throw new ProgramFault("must declare the cones 'zero' and 'nonnegative' at least. The names are "
                    + Arrays.toString(ConeType.values()));
        }
        return new Greeting(Availability.of(version), cones, reply.flag("options"), reply.flag("warmStart"));
    }
}
