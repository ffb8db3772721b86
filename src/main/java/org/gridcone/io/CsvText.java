package org.gridcone.io;

import org.gridcone.feeder.Feeder;
import org.gridcone.io.internal.sites.BusSites;
import org.gridcone.io.internal.sites.SiteIndex;
import org.gridcone.io.internal.text.CsvTable;

/** Users' text in the tables that gridcone writes. A spreadsheet runs a cell that starts with one of {@code = + - @}. */
public final class CsvText {
    private CsvText() {}

    /** A quoted cell for people to read, with an apostrophe in front of what would be a formula. */
    public static String cell(String text) {
        return CsvTable.cell(text);
    }

    /** A table for {@code --vehicles}. The count comes first, so that no id can make its row look like a comment. */
    public static String vehicles(Feeder feeder, int[] counts) {
        return vehicles(new BusSites(feeder), counts);
    }

    /** The same for the sites of either model. */
    public static String vehicles(SiteIndex sites, int[] counts) {
        StringBuilder table = new StringBuilder("vehicles," + sites.noun() + "\n");
        for (int bus : sites.inOrder()) {
            if (counts[bus] > 0) {
                // A space guards the id here, since the reader trims it off again.
                table.append(counts[bus])
                        .append(',')
                        .append(CsvTable.guarded(sites.id(bus), " "))
                        .append('\n');
            }
        }
        return table.toString();
    }
}
