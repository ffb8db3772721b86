package org.gridcone.io.internal.solution;

import com.fasterxml.jackson.databind.JsonNode;
import org.gridcone.feeder.InputException;

/**
 * Takes values from the entries of a solution file, and refuses a wrong one by its place.
 *
 * @param source the file's name
 */
record Fields(String source) {

    /** Text, or a whole number as its digits. {@code what} is such as "a bus id". */
    String id(JsonNode entry, String place, String name, String what) {
        JsonNode id = entry.path(name);
        if (!id.isTextual() && !id.isIntegralNumber()) {
            throw refusal(place + "." + name, what + " is needed here");
        }
        return id.asText();
    }

    int vehicles(JsonNode entry, String place) {
        double vehicles = number(entry, place, "vehicles");
        if (vehicles < 0 || vehicles != (int) vehicles) {
            throw refusal(place + ".vehicles", "it must be a whole number, zero or more");
        }
        return (int) vehicles;
    }

    double number(JsonNode entry, String place, String name) {
        return number(entry.path(name), place + "." + name);
    }

    double number(JsonNode value, String place) {
        if (!value.isNumber() || !Double.isFinite(value.asDouble())) {
            throw refusal(place, "a finite number is needed here");
        }
        return value.asDouble();
    }

    InputException refusal(String place, String why) {
        return new InputException(source + ", " + place + ": " + why + ".");
    }
}
