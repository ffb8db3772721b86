package org.gridcone.io.internal.cbf;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.gridcone.conic.Cone;
import org.gridcone.conic.ConicProblem;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes give a problem or a message that names the file. JAZZER_FUZZ=1 searches beyond the seeds. */
class CbfFuzzTest {
    private static final List<String> SEEDS = List.of(CbfTest.LINEAR, CbfTest.SEMIDEFINITE, CbfTest.DUAL_EXPONENTIAL);
    private static final String SPLICED = "0123456789 \n\n-+.e#*FQL=";

    static Stream<byte[]> seeds() {
        return SEEDS.stream().map(CbfTest::bytes);
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "30s")
    void readsOrRefuses(byte[] file) {
        if (file != null) {
            isRead(file);
        }
    }

    @Test
    void damagedSeedsAreReadOrRefused() {
        SplittableRandom random = new SplittableRandom(1);
        int read = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] file = CbfTest.bytes(SEEDS.get(round % SEEDS.size()));
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                file[random.nextInt(file.length)] = (byte) SPLICED.charAt(random.nextInt(SPLICED.length()));
            }
            read += isRead(file) ? 1 : 0;
        }
        assertThat(read).isBetween(1, 2999);
    }

    private static boolean isRead(byte[] file) {
        try {
            ConicProblem problem = CbfFiles.parse("p.cbf", TextFiles.unpacked("p.cbf", file), warning -> {})
                    .problem();
            assertThat(problem.cones().stream().mapToInt(Cone::size).sum()).isEqualTo(problem.rows());
            return true;
        } catch (InputException refused) {
            assertThat(refused).hasMessageStartingWith("p.cbf");
            return false;
        }
    }
}
