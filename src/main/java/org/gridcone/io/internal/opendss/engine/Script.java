package org.gridcone.io.internal.opendss.engine;

import static org.gridcone.io.internal.text.TextFiles.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.opendss.engine.Engine.Failure;
import org.gridcone.io.internal.opendss.snapshot.Request;
import org.gridcone.io.internal.text.Remarks;
import org.gridcone.io.internal.text.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a script to the engine. No line reaches it as it stands: each is split by the engine's parser, judged by
 * {@link Rules}, and written out again with full names and quoted values, so that the engine runs what was judged.
 */
final class Script {
    /** The engine's error when its controls have not come to rest. */
    static final int CONTROLS_UNSETTLED = 485;

    /** Its error when a load shape that is to be normalised is empty, as one is whose file has not been read. */
    private static final int EMPTY_SHAPE = 61107;

    private static final String STUDY = "studies other than a snapshot are not run";

    final ScriptFiles files;
    final WrittenStates written;
    final Coordinates coordinates = new Coordinates();
    /** Whether the script lists voltage bases, and whether it gives some bus its own. */
    boolean listsBases;

    boolean setsBusBases;

    private final Engine engine;
    private final Names names;
    private final Place place;
    private final Remarks remarks;
    private final Edits edits;
    private final Map<String, String> variables = new HashMap<>();
    /** The mode that the script has asked for. The engine's is always a snapshot. */
    private boolean isSnapshot = true;

    Script(Engine engine, Names names, Request request, Place place, Remarks remarks, boolean readsShapes) {
        this.engine = engine;
        this.names = names;
        this.place = place;
        this.remarks = remarks;
        files = new ScriptFiles(request, place);
        written = new WrittenStates(engine, names);
        edits = new Edits(engine, names, files, place, remarks, readsShapes);
    }

    void read(String name, String text) {
        boolean inComment = false;
        int number = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            String line = withPlainSpaces(lines.next()).strip();
            number++;
            inComment |= line.startsWith("/*");
            if (!inComment && !line.isEmpty()) {
                place.moveTo(name + ", line " + number);
                command(Word.split(engine, line).stream()
                        .map(word -> word.substituted(variables))
                        .toList());
            }
            inComment &= !line.contains("*/");
        }
    }

    private static String withPlainSpaces(String line) {
        char[] characters = line.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = characters[i] > '~' && TextFiles.isSpace(characters[i]) ? ' ' : characters[i];
        }
        return new String(characters);
    }

    private void command(List<Word> words) {
        if (words.isEmpty()) {
            return;
        }
        if (!words.get(0).name().isEmpty()) {
            editByPath(words);
            return;
        }
        String verb = Names.resolve(names.commands, words.get(0).lowerValue());
        if (verb == null) {
            throw place.refusal("OpenDSS has no command " + quote(words.get(0).value()) + ". Correct the spelling.");
        }
        List<Word> rest = words.subList(1, words.size());
        switch (verb) {
            case "new", "edit", "batchedit" -> edit(verb, argument(rest).lowerValue(), rest.subList(1, rest.size()));
            case "more", "m", "~" -> more(rest);
            case "set" -> set(rest);
            case "solve", "solveall" -> {
                set(rest);
                solve("solve");
            }
            // Estimate is AllocateLoads and a report.
            case "estimate" -> solve("allocateloads");
            case "redirect", "compile" -> files.include(argument(rest).value(), verb.equals("compile"), this::read);
            case "cd" -> files.changeFolder(argument(rest).value());
            case "clear", "clearall" -> clear();
            case "var" -> rest.forEach(this::define);
            // The answer is not wanted, but the element becomes the active one.
            case "?" -> engine.run("? " + argument(rest).lowered().written(place.now()));
            case "buscoords", "latlongcoords" -> readCoordinates(argument(rest).value(), verb.equals("latlongcoords"));
            case "setbusxy" -> coordinates.set(rest);
            case "doscmd" -> remarks.add("commands for the operating system are never run", place.now());
            default -> other(verb, rest);
        }
    }

    private void other(String verb, List<Word> words) {
        if (Rules.RUN.contains(verb)) {
            StringBuilder line = new StringBuilder(verb);
            words.forEach(word -> line.append(' ').append(word.lowered().written(place.now())));
            setsBusBases |= verb.equals("setkvbase");
            run(line.toString());
        } else if (Rules.SOLVING.contains(verb)) {
            solve(verb);
        } else if (Rules.OUTPUT.contains(verb)) {
            remarks.add("commands that write files or open windows are passed over", place.now());
        } else if (Rules.STUDIES.contains(verb)) {
            remarks.add(STUDY, place.now());
        } else if (!Rules.IDLE.contains(verb)) {
            throw place.refusal("the command " + quote(verb) + " is not run, and may change the circuit. Remove it, or"
                    + " run the script in OpenDSS and write the result out with 'Save Circuit'.");
        }
    }

    /** The engine is told too, since it looks variables up inside arrays. */
    private void define(Word word) {
        if (word.name().startsWith("@")) {
            Word known = word.substituted(variables);
            variables.put(word.name(), known.value());
            run("var " + known.lowered().written(place.now()));
        }
    }

    private void readCoordinates(String file, boolean latitudeFirst) {
        if (files.find(file) == null) {
            remarks.add("files of coordinates are not found, and the snapshot does not need them", quote(file));
            return;
        }
        try {
            files.include(file, false, (name, text) -> coordinates.read(text, latitudeFirst));
        } catch (InputException unreadable) {
            remarks.add("files of coordinates cannot be read, and the snapshot does not need them", quote(file));
        }
    }

    private Word argument(List<Word> words) {
        if (words.isEmpty()) {
            throw place.refusal("the command names nothing. Complete it or remove it.");
        }
        return words.get(0);
    }

    private void clear() {
        run("clear");
        written.forget();
        coordinates.points.clear();
        isSnapshot = true;
        listsBases = false;
        setsBusBases = false;
    }

    /** {@code Line.L1.Length=2}, or {@code Length=2} for the active element. */
    private void editByPath(List<Word> words) {
        String path = words.get(0).name();
        int dot = path.lastIndexOf('.');
        List<Word> changes = new ArrayList<>(words);
        changes.set(0, new Word(path.substring(dot + 1), words.get(0).value()));
        if (dot < 0) {
            more(changes);
        } else {
            edit("edit", path.substring(0, dot), changes);
        }
    }

    private void edit(String verb, String target, List<Word> words) {
        int dot = target.indexOf('.');
        String kind = dot < 0 ? activeClass() : target.substring(0, dot);
        String name = target.substring(dot + 1);
        String label = kind + "." + name;
        boolean isCircuit = kind.equals("circuit");
        if (!isCircuit && !names.classes.contains(kind)) {
            throw place.refusal(quote(target) + " is of no class that OpenDSS has. Write it as Class.Name.");
        }
        if (isCircuit && !verb.equals("new")) {
            remarks.add("OpenDSS ignores an edit of a Circuit, whose source is named Vsource.Source", place.now());
            return;
        }
        // OpenDSS rates every line at 400 A unless told otherwise, which is no fact about the line.
        boolean unrated = verb.equals("new") && (kind.equals("line") || kind.equals("linecode"));
        String object = " " + new Word("object", label).written(place.now());
        if (verb.equals("edit") && !exists(kind, name)) {
            remarks.add("OpenDSS ignores edits of elements that are not defined", label + " (" + place.now() + ")");
            return;
        }
        run(verb + object + (unrated ? " normamps=0" : "") + edits.written(isCircuit ? "vsource" : kind, label, words));
    }

    private boolean exists(String kind, String name) {
        return engine.has(names.kind(kind), name);
    }

    private void more(List<Word> words) {
        String kind = activeClass();
        if (!names.classes.contains(kind)) {
            throw place.refusal("this line continues no element. Put a 'New' before it.");
        }
        String label = kind + "." + engine.text("ActiveClass_Get_Name").toLowerCase(Locale.ROOT);
        run("more" + edits.written(kind, label, words));
    }

    private String activeClass() {
        return engine.text("ActiveClass_Get_ActiveClassName").toLowerCase(Locale.ROOT);
    }

    private void set(List<Word> words) {
        String previous = "";
        for (Word word : words) {
            String option = Names.resolve(names.options, word.name(), previous);
            if (option == null) {
                throw place.refusal("OpenDSS has no option " + quote(word.name()) + ". Correct the spelling.");
            }
            previous = option;
            set(new Word(option, word.value()));
        }
    }

    private void set(Word option) {
        switch (option.name()) {
            case "mode" -> {
                isSnapshot = option.lowerValue().startsWith("s");
                if (isSnapshot) {
                    run("set mode=snapshot");
                }
            }
            case "datapath" -> files.changeFolder(option.value());
            case "cktmodel" -> {
                if (option.lowerValue().startsWith("p")) {
                    throw place.refusal("CktModel=Positive is not read. Describe the circuit in three phases.");
                }
            }
            default -> {
                Word located = Rules.OPTIONS.contains(option.name()) ? edits.withFileFound("", option) : null;
                if (located != null) {
                    listsBases |= option.name().equals("voltagebases");
                    run("set " + located.written(place.now()));
                }
            }
        }
    }

    private void solve(String verb) {
        if (!isSnapshot) {
            remarks.add(STUDY, place.now());
            return;
        }
        Failure failure = written.around(() -> engine.run(verb));
        // The snapshot that follows the script gives them more rounds.
        place.check(isUnsettled(failure) ? null : failure);
    }

    static boolean isUnsettled(@Nullable Failure failure) {
        return failure != null && failure.number() == CONTROLS_UNSETTLED;
    }

    private void run(String line) {
        Failure failure = engine.run(line);
        place.check(failure != null && failure.number() == EMPTY_SHAPE ? null : failure);
    }
}
