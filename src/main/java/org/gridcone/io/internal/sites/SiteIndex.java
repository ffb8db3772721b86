package org.gridcone.io.internal.sites;

import java.util.Optional;

/** The numbers by which vehicles and powers are kept, and the names by which people know the charging sites. */
public interface SiteIndex {
    /** The length of an array by number. Not every number need be a site's. */
    int size();

    /** The sites' numbers, in the order in which people sort their buses. */
    int[] inOrder();

    String id(int site);

    /** As people are shown it, with the file's name if it has one. */
    default String label(int site) {
        return id(site);
    }

    /** The same, for the site that a result gives by its id. */
    default String label(String id) {
        return id;
    }

    /** The id of its bus. */
    String bus(int site);

    /** Whether the text, as it stands, names something that could be a site. */
    boolean knows(String text);

    /** The number that a text means, which need not be a site's. The place opens the refusal if there is none. */
    int find(String text, String place);

    /** Why this number can have no vehicles, and the cure, to follow a colon; empty for a site. */
    Optional<String> obstacle(int number);

    /** What a site is called in a message: {@code bus} or {@code site}. */
    String noun();
}
