package org.gridcone.io.internal.matpower;

/** A MATLAB expression that cannot be evaluated. It is refused only if the network's data depends on it. */
final class NotUnderstood extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Where in the file it is. */
    final int position;

    NotUnderstood(int position, String why) {
        super(why, null, false, false);
        this.position = position;
    }
}
