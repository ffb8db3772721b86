package org.gridcone.io.internal.opendss.engine;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code \\host\share} of a path, in lower case. It is told from the text alone, because Windows connects to the
 * host, and offers the user's credentials, as soon as it is asked whether such a file exists.
 */
record NetworkShare(String host, String name) {
    /** Windows takes either slash, any number of them, and the long form that starts with a question mark. */
    private static final Pattern START = Pattern.compile("//++(?:\\?/unc/)?+([^/]*+)/*+([^/]*+)");

    static Optional<NetworkShare> of(String path) {
        Matcher start = START.matcher(path.strip().replace('\\', '/').toLowerCase(Locale.ROOT));
        return start.lookingAt() ? Optional.of(new NetworkShare(start.group(1), start.group(2))) : Optional.empty();
    }

    /** Whether it is a device's path, as {@code \\.\C:} is. Through {@code ..} that can lead to any host. */
    boolean isDevice() {
        return host.equals(".") || host.equals("?");
    }
}
