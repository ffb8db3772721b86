package org.gridcone;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Circuits with answers in closed form: loads at unity power factor behind resistances, from a stiff 400 V source. */
public final class Houses {
    /** In kW: what one phase of 1 Ω delivers at 0.9 per unit, which is 0.9 · 0.1 · V² / R. */
    public static final double PHASE_KW = 0.09 * 400 * 400 / 3 / 1000;

    private static final String SOURCE = "New Circuit.c basekv=0.4 pu=1 bus1=s r1=0 x1=1e-8 r0=0 x0=1e-8\n";

    private Houses() {}

    /** Bus a behind 0.2 Ω a phase with no coupling, with load.one of 4 kW on phase 1 and load.two of 14 kW on phase 2. */
    public static Path apart(Path folder, String... more) throws IOException {
        return write(folder, line(0.2, 0) + load("one", 1, 4) + load("two", 2, 14) + String.join("\n", more));
    }

    /** The same bus with 0.2 Ω more in a return that the phases share, and a load of this many kW on each of them. */
    public static Path coupled(Path folder, double... kw) throws IOException {
        return write(folder, line(0.4, 0.2) + load("one", 1, kw[0]) + load("two", 2, kw[1]) + load("three", 3, kw[2]));
    }

    private static String line(double self, double mutual) {
        return ("New Line.l bus1=s bus2=a length=1 rmatrix=(S|M S|M M S) xmatrix=(0|0 0|0 0 0) cmatrix=(0|0 0|0 0 0)\n")
                .replace("S", Double.toString(self))
                .replace("M", Double.toString(mutual));
    }

    private static String load(String name, int phase, double kw) {
        return "New Load." + name + " phases=1 bus1=a." + phase + " kv=0.23094 kw=" + kw + " pf=1\n";
    }

    private static Path write(Path folder, String elements) throws IOException {
        return Files.writeString(
                folder.resolve("houses.dss"), SOURCE + elements + "\nSet VoltageBases=[0.4]\nCalcVoltageBases\n");
    }
}
