package org.gridcone.io.internal.matpower;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridcone.feeder.InputException;
import org.gridcone.io.internal.text.Limit;
import org.jspecify.annotations.Nullable;

/**
 * Works out the matrices of a MATPOWER case from its statements. Only assignments and arithmetic are evaluated, and
 * nothing is run. Any other statement is passed over if it cannot change the network, and refused if it might.
 */
final class MatpowerScript {
    private static final List<String> DATA = List.of("baseMVA", "bus", "gen", "branch", "dcline");

    /** What MATPOWER's index functions return, in order: each name with its value. */
    private static final Map<String, String> INDICES = Map.of(
            "idx_bus",
            "PQ=1 PV=2 REF=3 NONE=4 BUS_I=1 BUS_TYPE=2 PD=3 QD=4 GS=5 BS=6 BUS_AREA=7 VM=8 VA=9 BASE_KV=10 ZONE=11"
                    + " VMAX=12 VMIN=13 LAM_P=14 LAM_Q=15 MU_VMAX=16 MU_VMIN=17",
            "idx_brch",
            "F_BUS=1 T_BUS=2 BR_R=3 BR_X=4 BR_B=5 RATE_A=6 RATE_B=7 RATE_C=8 TAP=9 SHIFT=10 BR_STATUS=11 PF=14 QF=15"
                    + " PT=16 QT=17 MU_SF=18 MU_ST=19 ANGMIN=12 ANGMAX=13 MU_ANGMIN=20 MU_ANGMAX=21",
            "idx_gen",
            "GEN_BUS=1 PG=2 QG=3 QMAX=4 QMIN=5 VG=6 MBASE=7 GEN_STATUS=8 PMAX=9 PMIN=10 MU_PMAX=22 MU_PMIN=23"
                    + " MU_QMAX=24 MU_QMIN=25 PC1=11 PC2=12 QC1MIN=13 QC1MAX=14 QC2MIN=15 QC2MAX=16 RAMP_AGC=17"
                    + " RAMP_10=18 RAMP_30=19 RAMP_Q=20 APF=21");

    /** The fields of a case that describe it or price it, and have no part in a power flow. */
    private static final Set<String> INERT = Set.of(
            "version", "name", "gencost", "dclinecost", "areas", "bus_name", "branch_name", "gentype", "genfuel");

    private static final Set<String> BLOCKS = Set.of("if", "for", "parfor", "while", "switch", "try");
    private static final Set<String> BRANCHES = Set.of("else", "elseif", "case", "otherwise", "catch");
    private static final Set<String> WITH_CONDITION =
            Set.of("if", "elseif", "for", "parfor", "while", "switch", "case");
    private static final Set<String> ENDS =
            Set.of("end", "endif", "endfor", "endparfor", "endwhile", "endswitch", "end_try_catch", "endfunction");
    private static final Set<String> HARMLESS = Set.of(
            "clc",
            "close",
            "format",
            "disp",
            "display",
            "fprintf",
            "warning",
            "tic",
            "toc",
            "save",
            "savecase",
            "runpf",
            "runopf",
            "printpf");
    private static final Pattern OUTPUT = Pattern.compile("function *+\\[? *+(\\w++) *+\\]? *+=");
    private static final Pattern SEPARATORS = Pattern.compile("[, ]+");

    private static final Pattern LOOP_VARIABLE = Pattern.compile("[ (]*+(\\w++) *+=(?!=)");
    private static final Pattern CAUGHT = Pattern.compile(" *+(\\w++) *+");

    /** What lets an expression change a variable: Octave's inner assignments and increments, and code in strings. */
    private static final Pattern SIDE_EFFECT = Pattern.compile("(?<![=<>~!])=(?!=)|\\+\\+|--"
            + "|(?<![\\w.])(?:eval|evalc|evalin|assignin|feval|builtin|run|source) *+\\(");

    private static final String NOT_EVALUATED = "conditions and loops are not evaluated";

    /** Which part of the file is being read. */
    private enum Part {
        /** The script, or the function that makes the case. */
        MAIN,
        /** Another function, which changes nothing since nothing is run. */
        HELPER,
        /** After the end of a function that follows the case's own, while that is still open. */
        AFTER_HELPER,
        /** After the end of the case's function. */
        OUTSIDE,
        /** After its {@code return}. */
        RETURNED
    }

    /** The case's fields that are set, but neither read nor known to be of no account. */
    final Set<String> unknownFields = new LinkedHashSet<>();

    private final Map<String, List<String>> nameLists = new HashMap<>();
    private final MatlabText text;
    private final MatlabWorkspace workspace;
    /** What the data's names start with: {@code mpc.} as a rule, and nothing in a case of version 1. */
    private String prefix = "mpc.";
    /** How many conditions and loops are open. Nothing inside one is evaluated. */
    private int blocks;

    private Part part = Part.MAIN;
    /** Whether the file is a function, and whether that has ended. */
    private boolean inFunction;

    private boolean ended;

    MatpowerScript(String source, String script) {
        text = new MatlabText(source, script);
        workspace = new MatlabWorkspace(source);
        String code = text.code;
        for (int start = 0, end; part != Part.RETURNED && start < code.length(); start = end + 1) {
            end = text.endOfStatement(start);
            while (start < end && part != Part.RETURNED) {
                start = code.charAt(start) == ' ' ? start + 1 : read(start, end);
            }
        }
    }

    /** One of the case's matrices, such as {@code bus}, or null if it has none. */
    @Nullable
    Matrix matrix(String name) {
        return workspace.get(prefix + name);
    }

    /** A list such as {@code bus_name}: null if the case has none, and empty unless it is plainly written out. */
    @Nullable
    List<String> names(String field) {
        return nameLists.get(prefix + field);
    }

    /** Reads a keyword with its condition, or else a whole statement, and returns where it stopped. */
    private int read(int start, int end) {
        MatlabExpression statement = new MatlabExpression(text.code, start, end, workspace);
        String name = statement.name();
        int after = start + name.length();
        if (name.equals("function")) {
            begin(text.code.substring(start, end));
            return end;
        }
        if (part == Part.OUTSIDE || part == Part.AFTER_HELPER) {
            throw refusal(
                    start,
                    new NotUnderstood(
                            start,
                            part == Part.OUTSIDE
                                    ? "it follows the end of the case's function"
                                    : "the case's function has another nested in it"));
        }
        if (ENDS.contains(name)) {
            close();
            return after;
        }
        if (BLOCKS.contains(name) || (BRANCHES.contains(name) && blocks > 0)) {
            blocks += BLOCKS.contains(name) ? 1 : 0;
            return enter(name, start, after, end);
        }
        if (part == Part.MAIN) {
            evaluate(name, statement, start, end);
        }
        return end;
    }

    private void evaluate(String name, MatlabExpression statement, int start, int end) {
        int sign = assignmentSign(start, end);
        if (name.equals("return") && blocks == 0) {
            part = Part.RETURNED;
        } else if (sign >= 0 && name.isEmpty()) {
            assignSeveral(start, sign, end);
        } else if (sign >= 0) {
            assign(name, statement, start, sign, end);
        } else if (name.equals("define_constants")) {
            INDICES.values().forEach(list -> List.of(list.split(" ", -1)).forEach(pair -> define(pair, pair)));
        } else if (HARMLESS.contains(name)
                || isData(name)
                || ((name.equals("break") || name.equals("continue")) && blocks > 0)
                || (name.equals("clear") && matrix("baseMVA") == null)) {
            refuseSideEffects(start, start, end);
        } else {
            throw refusal(start, new NotUnderstood(start, "it is not an assignment, and gridcone runs no commands"));
        }
    }

    private void begin(String header) {
        if (inFunction || !workspace.isEmpty()) {
            part = Part.HELPER;
            blocks = 0;
            return;
        }
        inFunction = true;
        Matcher output = OUTPUT.matcher(header);
        prefix = output.lookingAt() ? output.group(1) + "." : header.contains("baseMVA") ? "" : prefix;
    }

    private void close() {
        if (blocks > 0) {
            blocks--;
        } else if (part == Part.HELPER) {
            part = ended ? Part.OUTSIDE : inFunction ? Part.AFTER_HELPER : Part.MAIN;
        } else {
            part = Part.OUTSIDE;
            ended = true;
        }
    }

    /** Passes over what belongs to a keyword, and returns where the next statement may start. */
    private int enter(String keyword, int start, int after, int end) {
        int next = WITH_CONDITION.contains(keyword) ? text.endOfCondition(after, end) : after;
        Matcher variable = (keyword.equals("catch") ? CAUGHT : LOOP_VARIABLE).matcher(text.code);
        boolean sets = keyword.equals("catch")
                ? variable.region(after, end).matches() && !ENDS.contains(variable.group(1))
                : keyword.endsWith("for") && variable.region(after, next).lookingAt();
        int rest = sets ? variable.end() : after;
        next = Math.max(next, rest);
        if (part == Part.MAIN) {
            if (sets) {
                spoil(variable.group(1), start, new NotUnderstood(start, NOT_EVALUATED));
            }
            refuseSideEffects(start, rest, next);
        }
        return next;
    }

    /** Checks a stretch of a statement that is passed over without being evaluated. */
    private void refuseSideEffects(int statement, int start, int end) {
        if (SIDE_EFFECT.matcher(text.code).region(start, end).find()) {
            throw refusal(statement, new NotUnderstood(statement, "it may set a variable from inside an expression"));
        }
    }

    private int assignmentSign(int start, int end) {
        String code = text.code;
        for (int i = start, depth = 0; i < end; i++) {
            char c = code.charAt(i);
            depth += c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0;
            boolean compares = (i > start && "=<>~!".indexOf(code.charAt(i - 1)) >= 0) || code.startsWith("==", i);
            if (c == '=' && depth == 0 && !compares) {
                return i;
            }
        }
        return -1;
    }

    private void assign(String name, MatlabExpression target, int start, int sign, int end) {
        if (name.equals(prefix + "bus")) {
            Limit.BUSES.check(text.rows(sign, end), text.source);
        }
        noteField(name);
        if (name.equals(prefix + "bus_name") || name.equals(prefix + "branch_name")) {
            boolean whole = blocks == 0
                    && text.code.substring(start + name.length(), sign).isBlank();
            nameLists.put(name, whole ? text.strings(sign + 1, end) : List.of());
        }
        try {
            if (blocks > 0) {
                throw new NotUnderstood(start, NOT_EVALUATED);
            }
            Matrix value = new MatlabExpression(text.code, sign + 1, end, workspace).rest();
            if (target.take('=') && !prefix.equals(name + ".")) {
                workspace.set(name, value);
                return;
            }
            Matrix matrix = workspace.get(name);
            MatlabIndex index = matrix != null && target.take('(') ? target.index(matrix) : null;
            if (index == null || !target.take('=')) {
                throw new NotUnderstood(start, "only a whole matrix, or entries that it has, can be assigned to");
            }
            index.store(value);
        } catch (NotUnderstood why) {
            boolean emptyCase = text.code.substring(sign + 1, end).strip().matches("struct(\\( *\\))?|\\[ *\\]");
            if (!(emptyCase && prefix.equals(name + ".") && matrix("baseMVA") == null)) {
                spoil(name, start, why);
                refuseSideEffects(start, start + name.length(), sign);
                refuseSideEffects(start, sign + 1, end);
            }
        }
    }

    private void noteField(String name) {
        if (!prefix.isEmpty() && name.startsWith(prefix)) {
            String field = name.substring(prefix.length()).replaceFirst("\\..*", "");
            if (!DATA.contains(field) && !INERT.contains(field)) {
                unknownFields.add(prefix + field);
            }
        }
    }

    /** {@code [A, B] = idx_bus}, or some other function of several results. */
    private void assignSeveral(int start, int sign, int end) {
        Limit.ROWS.check(sign - start, text.source);
        refuseSideEffects(start, sign + 1, end);
        if (text.code.charAt(start) != '[') {
            throw refusal(start, new NotUnderstood(start, "what it assigns to is not a name"));
        }
        String[] names = SEPARATORS.split(
                text.code.substring(start, sign).replaceAll("[\\[\\]]", " ").strip(), -1);
        String known =
                INDICES.get(text.code.substring(sign + 1, end).replace("()", "").strip());
        String[] pairs = known == null || blocks > 0 ? new String[0] : known.split(" ", -1);
        for (int i = 0; i < names.length; i++) {
            String name = names[i].replaceFirst("\\.?[({].*", "");
            noteField(name);
            if (i < pairs.length && !isData(name)) {
                define(name, pairs[i]);
            } else {
                spoil(name, start, new NotUnderstood(start, "it calls a function that gridcone does not know"));
            }
        }
    }

    /** Gives a name, less any value after it, the value in a pair such as {@code PD=3}. */
    private void define(String name, String pair) {
        workspace.set(name.replaceFirst("=.*", ""), Matrix.of(Integer.parseInt(pair.substring(pair.indexOf('=') + 1))));
    }

    private void spoil(String name, int start, NotUnderstood why) {
        if (isData(name)) {
            throw refusal(start, why);
        }
        workspace.spoil(name, why);
    }

    private boolean isData(String name) {
        return prefix.equals(name + ".") || DATA.stream().anyMatch(field -> name.equals(prefix + field));
    }

    private InputException refusal(int start, NotUnderstood why) {
        long line = text.line(why.position);
        return text.refusal(
                start,
                "the statement " + text.excerpt(start) + " may change the network, and is not understood: "
                        + Objects.requireNonNull(why.getMessage())
                        + (line == text.line(start) ? "" : " (line " + line + ")")
                        + ". Correct it, or load the case in MATPOWER and write it out with savecase.");
    }
}
