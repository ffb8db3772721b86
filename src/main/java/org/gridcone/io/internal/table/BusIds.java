package org.gridcone.io.internal.table;

import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.TextFiles;

/** Bus ids are text, but spreadsheets and data frames turn {@code 5} into {@code 5.0}. */
public final class BusIds {
    public static final Column COLUMN = Column.text(
            "bus",
            "bus buses busid busno busnr busnumber busname? busi node nodes nodeid nodeno nodenumber nodename? site? sites?"
                    + " knoten knotennr knotenname? knotennummer sammelschiene noeud noeuds jeudebarres knoop knooppunt");

    private static final Pattern WHOLE = Pattern.compile("(\\d+)(?:[.,]0+)?");

    private BusIds() {}

    public static boolean isWhole(String id) {
        return WHOLE.matcher(id).matches();
    }

    /** {@code 5.0} as {@code 5}; any other id as it is. */
    public static String plain(String id) {
        Matcher whole = WHOLE.matcher(id);
        return whole.matches() ? whole.group(1) : id;
    }

    /** The known id that the text means. The place opens the refusal if there is none. */
    public static String resolve(String text, Predicate<String> known, String network, String place) {
        String id = asKnown(text, known);
        if (!known.test(id)) {
            throw new InputException(place + ": unknown bus " + TextFiles.quote(text) + ". Bus ids are text and must"
                    + " match those of " + network + "; 'gridcone flow --json' lists them.");
        }
        return id;
    }

    /** The id as the network spells it, or else the text itself. */
    public static String asKnown(String text, Predicate<String> known) {
        if (known.test(text)) {
            return text;
        }
        // OpenDSS's names are kept in lower case, and an accent may be stored apart from its letter.
        return Stream.of(plain(text), plain(text).toLowerCase(Locale.ROOT))
                .flatMap(id -> Stream.of(id, Normalizer.normalize(id, Form.NFC), Normalizer.normalize(id, Form.NFD)))
                .filter(known)
                .findFirst()
                .orElse(text);
    }
}
