package org.gridcone.io.internal.opendss.engine;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.engine.Engine.Failure;
import org.jspecify.annotations.Nullable;

/** The file and line at hand. It is kept on disk too, where it outlasts a crash. */
final class Place {
    /** The engine's messages repeat the line, which may be very long. */
    private static final int MOST_CHARACTERS = 300;

    private final RandomAccessFile record;
    private String now = "";

    Place(RandomAccessFile record) {
        this.record = record;
    }

    void moveTo(String place) {
        now = place;
        try {
            record.seek(0);
            record.write((place + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String now() {
        return now;
    }

    InputException refusal(String why) {
        return new InputException(now + ": " + why);
    }

    /** Throws if the engine has failed. */
    void check(@Nullable Failure failure) {
        if (failure != null) {
            String text = failure.text().replaceAll("[\\s\\p{Cc}]+", " ").strip();
            throw refusal("OpenDSS stops with error " + failure.number() + ", \""
                    + (text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text)
                    + "\". Correct the script.");
        }
    }
}
