package org.gridcone.io.internal.chargelog;

import static org.gridcone.io.internal.table.Column.combined;

import java.util.List;
import java.util.stream.Stream;
import org.gridcone.io.internal.table.Column;
import org.gridcone.io.internal.table.Layout;
import org.gridcone.io.internal.table.Layout.StandIn;

/** The headings under which charging logs give each thing. */
final class LogColumns {
    private static final String OF_TIME = "- time date datetime dateandtime timestamp at dt ts hour";
    private static final String TIME_UNITS = "- utc gmt local h hr hrs hours min mins minutes s sec secs seconds ms";
    private static final String ZONE = "timezone tz zone?";

    /** What German and Dutch headings add to a start or an end, and what French ones put before it. */
    private static final String OF_TIME_AFTER =
            "- zeit zeitpunkt datum uhrzeit datumzeit datumuhrzeit tijd tijdstip datumtijd";

    private static final String OF_TIME_BEFORE = "- date heure dateheure dateetheure horodatage datum uhrzeit";
    private static final String OF_SESSION =
            "- session desession delasession charge decharge delacharge recharge derecharge";
    private static final String ENERGY_UNITS = "- kwh wh mwh inkwh inwh enkwh enwh perkwh";
    private static final String DURATION_UNITS =
            "- h hr hrs hours min mins minutes s sec secs seconds ms d days hhmm hhmmss"
                    + " hmm hmmss mmss std stunden minuten sek sekunden heures secondes uur uren seconden";

    static final Column ARRIVAL = time(
            "arrival",
            "arrival arrive arrived start started begin connect connected connection plugin pluggedin created"
                    + " sessionstart sessionstarted timein timeofarrival timeconnected chargestart chargingstart"
                    + " transactionstart utctransactionstart startplugin connectionstart",
            "start beginn anfang anfangs ankunft ankunfts ladebeginn ladestart angesteckt eingesteckt gestartet von"
                    + " begin aankomst startsessie sessiestart van",
            "debut arrivee branchement connexion");

    static final Column DEPARTURE = time(
            "departure",
            "departure depart departed end ended stop disconnect disconnected disconnection plugout unplug unplugged"
                    + " pluggedout stopped finish finished leave timeout timeofdeparture timedisconnected sessionended"
                    + " sessionend sessionstop chargeend chargingend transactionend transactionstop utctransactionstop"
                    + " endplugout connectionend",
            "end ende stop stopp abfahrt abfahrts ladeende abgesteckt ausgesteckt beendet bis eind einde vertrek"
                    + " eindesessie sessieeinde gestopt tot",
            "fin depart debranchement deconnexion");

    static final Column ENERGY = Column.number(
            "energy_kwh",
            String.join(
                    " ",
                    combined(
                            "energy totalenergy energydelivered deliveredenergy energyconsumed energycharged"
                                    + " chargedenergy sessionenergy consumption energyrequested requestedenergy"
                                    + " energyneeded energydemand energyadded chargeenergyadded energie energiemenge"
                                    + " geladeneenergie ladeenergie lademenge verbrauch energieverbrauch energiedelivree"
                                    + " energieconsommee energiefournie energietotale consommation verbruik"
                                    + " energieverbruik geladenenergie geleverdeenergie",
                            ENERGY_UNITS),
                    combined("- total el delivered charged consumed requested demand charge geladen volume", "kwh wh"),
                    "kwhdelivered kwhtotal kwhrequested kwhcharged kwhgeladen"));

    /** How long a vehicle was plugged in. */
    static final Column DURATION = duration(
            "duration",
            "duration totalduration sessionduration pluginduration connectionduration connectedduration parkingduration"
                    + " parkduration parkingtime stay staytime stayduration dwell dwelltime dauer gesamtdauer standzeit"
                    + " standdauer parkdauer anschlussdauer duree dureetotale dureedesession dureedelasession"
                    + " dureedeconnexion dureedestationnement duur sessieduur totaleduur tijdsduur");

    /** How long it drew power, which may be less. */
    static final Column CHARGING_TIME = duration(
            "charging_time",
            "chargingtime chargetime chargingduration chargeduration ladedauer ladezeit dureedecharge dureederecharge"
                    + " tempsdecharge laadtijd laadduur");

    static final Column METER_START =
            meter("meter_start_kwh", "start begin initial before anfang anfangs beginn debut dedebut");
    static final Column METER_STOP = meter("meter_stop_kwh", "stop end final after ende eind einde fin defin");

    /** The day of both times, where they are only times of day. */
    static final Column DATE = Column.text("date", "date sessiondate chargedate chargingdate datum ladedatum");

    static final Column ARRIVAL_ZONE = Column.text("timezone", combined("- start arrival", ZONE));
    static final Column DEPARTURE_ZONE = Column.text("end_timezone", combined("end stop departure", ZONE));

    /** In a log a "site" is a car park, not a bus. */
    static final Column BUS = Column.text("bus", combined("bus node knoten noeud knooppunt", "- id no nr number name"));

    private static final String STATION_NAMES = combined(
            "station chargingstation ladestation ladesaule ladesaeule wallbox laadstation laadpaal stationderecharge",
            "- id name no number nr naam");
    private static final String CHARGER_NAMES = combined(
            "charger chargepoint chargingpoint cp evse ladepunkt borne bornederecharge pointdecharge pointderecharge laadpunt",
            "- id name no number nr naam");
    private static final String PLACE_NAMES =
            combined("space garage site location standort emplacement locatie", "- id name");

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
                    List.of())
            .withStandIns(
                    new StandIn(DEPARTURE, List.of(DURATION)),
                    new StandIn(DEPARTURE, List.of(CHARGING_TIME)),
                    new StandIn(ENERGY, List.of(METER_START, METER_STOP)));

    private LogColumns() {}

    private static Column time(String name, String english, String germanic, String french) {
        return Column.time(
                name,
                String.join(
                        " ",
                        combined(english, OF_TIME, TIME_UNITS),
                        combined(germanic, OF_TIME_AFTER, "- utc"),
                        combined("datum uhrzeit zeit tijd", germanic),
                        combined(OF_TIME_BEFORE, "- d de", french, OF_SESSION)));
    }

    private static Column duration(String name, String words) {
        return Column.number(name, combined(words, "- in en", DURATION_UNITS));
    }

    private static Column meter(String name, String ends) {
        String meters =
                "meter meterreading metervalue reading zahler zaehler zahlerstand zaehlerstand meterstand stand index compteur releve";
        return Column.number(name, combined(combined(meters, ends) + " " + combined(ends, meters), ENERGY_UNITS));
    }
}
