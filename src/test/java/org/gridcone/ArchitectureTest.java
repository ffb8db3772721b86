package org.gridcone;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the arrows of docs/explanation/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_JARS)
            .importPackages("org.gridcone");

    /** Whoever only uses verified answers sees no solver. */
    private static final String USERS = "root feeder allocation verify conic io";

    private static final Map<String, String> MAY_KNOW = Map.ofEntries(
            Map.entry("feeder", ""),
            Map.entry("conic", ""),
            Map.entry("backend", "conic"),
            Map.entry("allocation", "feeder"),
            Map.entry("relaxation", "feeder allocation conic"),
            Map.entry("tree", "feeder allocation"),
            Map.entry("verify", "feeder allocation"),
            Map.entry("phases", "feeder allocation verify conic"),
            Map.entry("io", "feeder allocation verify conic phases"),
            Map.entry("root", "feeder allocation verify conic io relaxation tree phases"),
            Map.entry("conformance", USERS),
            Map.entry("exactness", USERS),
            Map.entry("hosting", USERS + " phases"),
            Map.entry("simulation", USERS),
            Map.entry("study", USERS + " simulation phases"),
            Map.entry("bench", USERS),
            Map.entry("report", USERS + " simulation study bench exactness hosting phases"));

    private static final String FORMAT = "text table network";

    /** The rooms of a package's {@code internal}, each with the other rooms there that it may know. */
    private static final Map<String, String> ROOM_MAY_KNOW = Map.ofEntries(
            Map.entry("backend.process", ""),
            Map.entry("io.text", ""),
            Map.entry("io.table", "text"),
            Map.entry("io.network", "text table"),
            Map.entry("io.linetable", FORMAT),
            Map.entry("io.matpower", FORMAT),
            Map.entry("io.pandapower", FORMAT),
            Map.entry("io.opendss", FORMAT),
            Map.entry("io.cbf", "text"),
            Map.entry("io.chargelog", "text table sites"),
            Map.entry("io.profile", "text table"),
            Map.entry("io.sites", "text table"),
            Map.entry("io.solution", "text table"),
            Map.entry("phases.wiring", ""),
            Map.entry("phases.dense", ""),
            Map.entry("phases.model", "wiring dense"),
            Map.entry("phases.problem", "model"),
            Map.entry("phases.flow", "wiring dense model"),
            Map.entry("phases.newton", "dense model problem"),
            Map.entry("phases.convex", "model problem flow"),
            Map.entry("phases.verify", "model problem flow"),
            Map.entry("phases.session", "model problem flow newton verify"),
            Map.entry("phases.summary", "model problem flow verify session"),
            Map.entry("cli.common", ""),
            Map.entry("cli.solve", "common"),
            Map.entry("cli.exactness", "common"),
            Map.entry("cli.run", "common"),
            Map.entry("cli.backend", "common"),
            Map.entry("report.page", ""),
            Map.entry("report.chart", "page"),
            Map.entry("report.diagram", "page chart"),
            Map.entry("report.study", "page chart diagram"),
            Map.entry("report.result", "page chart diagram"));

    private static final int MOST_FILES = 25;

    /** Empty for a class that is in no room. */
    private static String room(JavaClass type) {
        String[] names = type.getPackageName().split("\\.");
        return names.length > 4 && names[3].equals("internal") ? names[4] : "";
    }

    private static Stream<JavaClass> used(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .filter(target -> target.getPackageName().startsWith("org.gridcone"));
    }

    private static String part(JavaClass type) {
        String[] names = type.getPackageName().split("\\.");
        return names.length == 2 || names[2].equals("internal") ? "root" : names[2];
    }

    @Test
    void eachPackageKnowsOnlyThoseBelowIt() {
        assertThat(MAIN.size()).isGreaterThan(100);
        for (JavaClass type : MAIN) {
            if (part(type).equals("cli")) {
                continue;
            }
            assertThat(MAY_KNOW).containsKey(part(type));
            List<String> allowed = Stream.concat(
                            Stream.of(part(type)),
                            Stream.of(MAY_KNOW.get(part(type)).split(" ")))
                    .toList();
            used(type)
                    .forEach(target -> assertThat(allowed)
                            .as("%s uses %s", type.getName(), target.getName())
                            .contains(part(target)));
        }
    }

    @Test
    void eachRoomKnowsOnlyThoseBelowItSoNoFormatKnowsAnother() {
        List<JavaClass> inRooms =
                MAIN.stream().filter(type -> !room(type).isEmpty()).toList();
        assertThat(inRooms).hasSizeGreaterThan(100);
        for (JavaClass type : inRooms) {
            String name = part(type) + "." + room(type);
            assertThat(ROOM_MAY_KNOW).containsKey(name);
            List<String> allowed = List.of((room(type) + " " + ROOM_MAY_KNOW.get(name)).split(" "));
            used(type)
                    .filter(target -> part(target).equals(part(type))
                            && target.getPackageName().contains(".internal"))
                    .forEach(target -> assertThat(allowed)
                            .as("%s uses %s", type.getName(), target.getName())
                            .contains(room(target)));
        }
    }

    @Test
    void eachPackageIsSmallAndSaysItsJob() throws IOException {
        Map<Path, List<Path>> byFolder;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            byFolder = files.filter(Files::isRegularFile).collect(Collectors.groupingBy(Path::getParent));
        }
        assertThat(byFolder)
                .isNotEmpty()
                .allSatisfy((folder, files) -> assertThat(files)
                        .hasSizeLessThanOrEqualTo(MOST_FILES)
                        .contains(folder.resolve("package-info.java")));
    }

    @Test
    void theVerifierSharesNoCodeWithASolver() {
        noClasses()
                .that()
                .resideInAPackage("org.gridcone.verify..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(LiveTree|LinearEstimate|Allocator)")
                .check(MAIN);
        noClasses()
                .that()
                .resideInAnyPackage("org.gridcone.tree", "org.gridcone.relaxation", "org.gridcone.allocation")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("PowerFlow")
                .check(MAIN);
    }

    @Test
    void nativeAndCommandLineLibrariesStayBehindTheirDoors() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.gridcone.backend..", "org.gridcone.io.internal.opendss..")
                .and()
                .doNotHaveSimpleName("WindowsConsole")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.sun.jna..")
                .check(MAIN);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.gridcone.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "me.tongfei..")
                .check(MAIN);
    }
}
