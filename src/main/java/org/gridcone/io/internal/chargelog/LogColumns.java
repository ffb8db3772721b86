package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.table.Column.combined;

import java.util.List;
import java.util.stream.Stream;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Layout;

/** The headings under which charging logs give each thing. */
final class LogColumns {
    private static final String OF_TIME = "- time date datetime dateandtime timestamp at dt ts hour";
    private static final String TIME_UNITS = "- utc gmt local h hr hrs hours min mins minutes s sec secs seconds ms";
    private static final String ZONE = "timezone tz zone?";

    static final Column ARRIVAL = Column.text(
            "arrival",
            combined(
                    "arrival arrive arrived start started begin connect connected connection plugin pluggedin created"
                            + " sessionstart sessionstarted timein timeofarrival timeconnected chargestart chargingstart transactionstart utctransactionstart startplugin",
                    OF_TIME,
                    TIME_UNITS));

    static final Column DEPARTURE = Column.text(
            "departure",
            combined(
                    "departure depart departed end ended stop disconnect disconnected disconnection plugout unplug"
                            + " unplugged pluggedout stopped finish finished leave timeout timeofdeparture timedisconnected sessionended sessionend sessionstop chargeend chargingend transactionend transactionstop"
                            + " utctransactionstop endplugout",
                    OF_TIME,
                    TIME_UNITS));

    static final Column ENERGY = Column.number(
            "energy_kwh",
            combined(
                            "energy totalenergy energydelivered deliveredenergy energyconsumed energycharged"
                                    + " chargedenergy sessionenergy consumption energyrequested requestedenergy"
                                    + " energyneeded energydemand",
                            "- kwh wh mwh inkwh inwh perkwh")
                    + " " + combined("- total el delivered charged consumed requested demand charge", "kwh wh")
                    + " kwhdelivered kwhtotal kwhrequested kwhcharged");

    /** The day of both times, where they are only times of day. */
    static final Column DATE = Column.text("date", "date sessiondate chargedate chargingdate");

    static final Column ARRIVAL_ZONE = Column.text("timezone", combined("- start arrival", ZONE));
    static final Column DEPARTURE_ZONE = Column.text("end_timezone", combined("end stop departure", ZONE));

    /** In a log a "site" is a car park, not a bus. */
    static final Column BUS = Column.text("bus", combined("bus node", "- id no nr number name"));

    private static final String STATION_NAMES = combined("station chargingstation", "- id name no number");
    private static final String CHARGER_NAMES =
            combined("charger chargepoint chargingpoint cp evse", "- id name no number");
    private static final String PLACE_NAMES = combined("space garage site location", "- id name");

    /** What may stand for a station, best first. */
    static final List<Column> STATIONS = List.of(
            Column.text("station", STATION_NAMES),
            Column.text("charger", CHARGER_NAMES),
            Column.text("location", PLACE_NAMES));

    /** The station of a map, where a "site" is a bus. */
    static final Column MAPPED_STATION =
            Column.text("station", STATION_NAMES + " " + CHARGER_NAMES + " space? spaceid? location? name? id?");

    static final Layout LAYOUT = new Layout(
            "charging sessions",
            List.of(ARRIVAL, DEPARTURE, ENERGY),
            Stream.concat(Stream.of(DATE, ARRIVAL_ZONE, DEPARTURE_ZONE, BUS), STATIONS.stream())
                    .toList(),
            List.of());

    private LogColumns() {}
}
