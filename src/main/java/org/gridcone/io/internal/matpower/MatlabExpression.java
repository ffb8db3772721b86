package org.gridcone.io.internal.matpower;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridcone.io.internal.text.Limit;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the arithmetic of one MATLAB statement by recursive descent. It recurses only into brackets, whose depth
 * {@link MatlabText} has limited.
 */
final class MatlabExpression {
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d++(?:\\.(?![*/^'])\\d*+)?|\\.\\d++)(?:[eEdD][-+]?\\d++)?");

    private final String code;
    private final int end;
    private final MatlabWorkspace workspace;
    private final Matcher number;
    private int at;
    /** Within square brackets a space can part two entries: {@code [1 -2]} has two, {@code [1 - 2]} one. */
    private boolean spacesPart;
    /** What {@code end} stands for in the index being read, or -1. */
    private int last = -1;

    MatlabExpression(String code, int start, int end, MatlabWorkspace workspace) {
        this.code = code;
        this.end = end;
        this.workspace = workspace;
        number = NUMBER.matcher(code);
        at = start;
        workspace.at = start;
    }

    /** The value of everything that is left. It shares its numbers with no variable. */
    Matrix rest() {
        skipSpaces();
        boolean literal = peek() == '[';
        Matrix value = range();
        skipSpaces();
        if (at < end) {
            throw fault("it cannot be read as arithmetic");
        }
        return literal ? value : workspace.map(value, entry -> entry);
    }

    /** A name with its fields, such as {@code mpc.bus}; empty if there is none here. */
    String name() {
        skipSpaces();
        int start = at;
        while (Character.isLetter(peek())
                || (at > start && (Character.isDigit(peek()) || peek() == '_'))
                || (at > start && peek() == '.' && Character.isLetter(peek(1)))) {
            at++;
        }
        return code.substring(start, at);
    }

    /** Moves past this character, and any spaces before it, if it is next. */
    boolean take(char wanted) {
        int start = at;
        skipSpaces();
        at = peek() == wanted ? at + 1 : start;
        return at > start;
    }

    /** The entries that an index picks from a matrix, read from after its opening bracket. */
    MatlabIndex index(Matrix indexed) {
        boolean outerSpaces = spacesPart;
        int outerLast = last;
        spacesPart = false;
        MatlabIndex index;
        if (hasSecondIndex()) {
            Matrix rows = subscript(indexed.rows);
            expect(',');
            index = MatlabIndex.ofRowsAndColumns(workspace, indexed, rows, subscript(indexed.columns));
        } else if (take(':')) {
            index = MatlabIndex.ofAll(workspace, indexed);
        } else {
            index = MatlabIndex.ofPlaces(workspace, indexed, subscript(indexed.values.length));
        }
        expect(')');
        spacesPart = outerSpaces;
        last = outerLast;
        return index;
    }

    private boolean hasSecondIndex() {
        for (int i = at, depth = 0; i < end && depth >= 0; i++) {
            char c = code.charAt(i);
            if (c == ',' && depth == 0) {
                return true;
            }
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
        }
        return false;
    }

    private Matrix subscript(int size) {
        last = size;
        return take(':') ? workspace.range(1, 1, size) : range();
    }

    private Matrix range() {
        Matrix first = sum();
        if (!take(':')) {
            return first;
        }
        double from = workspace.scalar(first);
        double second = workspace.scalar(sum());
        return take(':') ? workspace.range(from, second, workspace.scalar(sum())) : workspace.range(from, 1, second);
    }

    private Matrix sum() {
        Matrix value = product();
        while (true) {
            int start = at;
            skipSpaces();
            char sign = peek();
            if ((sign != '+' && sign != '-') || (spacesPart && at > start && peek(1) != ' ')) {
                at = start;
                return value;
            }
            at++;
            value = workspace.combine(value, product(), sign == '+' ? (a, b) -> a + b : (a, b) -> a - b);
        }
    }

    private Matrix product() {
        Matrix value = signed(true);
        for (String operator = operator("*/"); operator != null; operator = operator("*/")) {
            Matrix other = signed(true);
            if (operator.length() == 1 && !other.isScalar() && !(operator.equals("*") && value.isScalar())) {
                throw fault("products and quotients of whole matrices are not understood");
            }
            value = workspace.combine(value, other, operator.endsWith("*") ? (a, b) -> a * b : (a, b) -> a / b);
        }
        return value;
    }

    /** A sign binds less tightly than a power, unless it is the exponent's: {@code -2^-2} is {@code -(2^(-2))}. */
    private Matrix signed(boolean withPowers) {
        boolean negative = false;
        for (skipSpaces(); peek() == '-' || peek() == '+'; skipSpaces()) {
            negative ^= code.charAt(at++) == '-';
        }
        Matrix value = withPowers ? power() : operand();
        return negative ? workspace.map(value, entry -> -entry) : value;
    }

    private Matrix power() {
        Matrix value = operand();
        while (true) {
            if (peek() == '\'' || (peek() == '.' && peek(1) == '\'')) {
                at += peek() == '.' ? 2 : 1;
                value = workspace.transpose(value);
                continue;
            }
            String operator = operator("^");
            if (operator == null) {
                return value;
            }
            Matrix exponent = signed(false);
            if (operator.length() == 1 && !(value.isScalar() && exponent.isScalar())) {
                throw fault("powers of whole matrices are not understood");
            }
            value = workspace.combine(value, exponent, Math::pow);
        }
    }

    /** Takes one of these operators, with the dot that makes it act entry by entry. */
    private @Nullable String operator(String symbols) {
        int start = at;
        skipSpaces();
        int length = peek() == '.' ? 2 : 1;
        if (symbols.indexOf(peek(length - 1)) < 0) {
            at = start;
            return null;
        }
        at += length;
        return code.substring(at - length, at);
    }

    private Matrix operand() {
        if (number.region(at, end).lookingAt()) {
            at = number.end();
            if (Character.isLetter(peek()) || peek() == '_' || (peek() == '.' && Character.isDigit(peek(1)))) {
                throw fault("a number is misspelt, or complex");
            }
            return Matrix.of(Double.parseDouble(number.group().replace('d', 'e').replace('D', 'e')));
        }
        if (take('[')) {
            return literal();
        }
        if (take('(')) {
            List<Matrix> inside = arguments();
            if (inside.size() != 1) {
                throw fault("round brackets must hold one value");
            }
            return inside.get(0);
        }
        workspace.at = at;
        String name = name();
        if (name.isEmpty()) {
            throw fault("a number is expected");
        }
        if (name.equals("end") && last >= 0) {
            return Matrix.of(last);
        }
        Matrix variable = workspace.get(name);
        boolean indexed = (!spacesPart || peek() == '(') && take('(');
        if (variable == null) {
            return MatlabFunctions.call(name, indexed ? arguments() : List.of(), workspace);
        }
        return indexed ? index(variable).select() : variable;
    }

    private List<Matrix> arguments() {
        boolean outer = spacesPart;
        spacesPart = false;
        List<Matrix> arguments = new ArrayList<>();
        do {
            arguments.add(range());
        } while (arguments.size() < Limit.COLUMNS.most && take(','));
        expect(')');
        spacesPart = outer;
        return arguments;
    }

    /** The entries up to the closing square bracket. They may be matrices themselves. */
    private Matrix literal() {
        boolean outer = spacesPart;
        spacesPart = true;
        MatrixLiteral matrix = new MatrixLiteral(workspace);
        for (skipSpaces(); peek() != ']'; skipSpaces()) {
            if (peek() == ';' || peek() == '\n') {
                matrix.endRow();
                at++;
            } else if (!take(',')) {
                workspace.at = at;
                matrix.add(range());
            }
        }
        at++;
        spacesPart = outer;
        return matrix.finish();
    }

    private void expect(char wanted) {
        if (!take(wanted)) {
            throw fault("'" + wanted + "' is expected");
        }
    }

    private void skipSpaces() {
        while (peek() == ' ') {
            at++;
        }
    }

    private char peek() {
        return peek(0);
    }

    private char peek(int ahead) {
        return at + ahead < end ? code.charAt(at + ahead) : '\0';
    }

    private NotUnderstood fault(String why) {
        return new NotUnderstood(at, why);
    }
}
