package io.sheafdb.types.internal.dialect.yql.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.SheafException;
import io.sheafdb.types.internal.dialect.yql.document.PathTerm.Op;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Trees;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads an SQL/JSON path. */
final class PathParser {
    /** @param constants the trees of the literals */
    record Parsed(boolean strict, PathTerm term, List<Bytes> constants, List<PathPattern> patterns) {}

    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_$]*");
    private static final Pattern PLAIN_INDEX = Pattern.compile("\\s*(\\d{1,9})\\s*]");
    private static final List<Map.Entry<String, Op>> COMPARISONS = List.of(
            Map.entry("==", Op.EQUAL),
            Map.entry("!=", Op.NOT_EQUAL),
            Map.entry("<>", Op.NOT_EQUAL),
            Map.entry("<=", Op.LESS_OR_EQUAL),
            Map.entry(">=", Op.GREATER_OR_EQUAL),
            Map.entry("<", Op.LESS),
            Map.entry(">", Op.GREATER));
    private static final Map<String, Op> METHODS = Map.of(
            "type", Op.TYPE,
            "size", Op.SIZE,
            "double", Op.DOUBLE,
            "ceiling", Op.CEILING,
            "floor", Op.FLOOR,
            "abs", Op.ABS,
            "keyvalue", Op.KEYVALUE);

    private final String text;
    private final List<String> variables;
    private final List<Bytes> constants = new ArrayList<>();
    private final List<PathPattern> patterns = new ArrayList<>();
    private int at;
    private int depth;
    private int openFilters;
    private int openSubscripts;

    private PathParser(String text, List<String> variables) {
        this.text = text;
        this.variables = variables;
    }

    static Parsed parse(String text, List<String> variables) {
        PathParser parser = new PathParser(text, variables);
        boolean strict = !parser.acceptWord("lax") && parser.acceptWord("strict");
        PathTerm term = parser.or();
        if (parser.peek() >= 0) {
            throw parser.expected("an operator or the end of the path");
        }
        return new Parsed(strict, term, parser.constants, parser.patterns);
    }

    private PathTerm or() {
        PathTerm term = and();
        while (accept("||")) {
            term = PathTerm.of(Op.OR, predicate(term), predicate(and()));
        }
        return term;
    }

    private PathTerm and() {
        PathTerm term = comparison();
        while (accept("&&")) {
            term = PathTerm.of(Op.AND, predicate(term), predicate(comparison()));
        }
        return term;
    }

    private PathTerm comparison() {
        PathTerm left = sum();
        for (Map.Entry<String, Op> comparison : COMPARISONS) {
            if (accept(comparison.getKey())) {
                return PathTerm.of(comparison.getValue(), left, sum());
            }
        }
        if (acceptWord("starts")) {
            expectWord("with");
            return PathTerm.of(Op.STARTS_WITH, left, sum());
        }
        return acceptWord("like_regex") ? likeRegex(left) : left;
    }

    private PathTerm likeRegex(PathTerm input) {
        String pattern = string();
        String flags = acceptWord("flag") ? string() : "";
        if (!flags.replace("i", "").isEmpty()) {
            throw expected("no flag but \"i\"");
        }
        try {
            patterns.add(new PathPattern(pattern, !flags.isEmpty()));
        } catch (PatternSyntaxException e) {
            throw expected("a regular expression (" + Messages.printable(e.getDescription()) + ")");
        }
        return new PathTerm(Op.LIKE_REGEX, patterns.size() - 1, input);
    }

    private PathTerm sum() {
        PathTerm term = product();
        while (peek() == '+' || peek() == '-') {
            term = PathTerm.of(text.charAt(at++) == '+' ? Op.ADD : Op.SUBTRACT, term, product());
        }
        return term;
    }

    private PathTerm product() {
        PathTerm term = unary();
        while (peek() == '*' || peek() == '/' || peek() == '%') {
            char symbol = text.charAt(at++);
            term = PathTerm.of(symbol == '*' ? Op.MULTIPLY : symbol == '/' ? Op.DIVIDE : Op.REMAINDER, term, unary());
        }
        return term;
    }

    private PathTerm unary() {
        if (++depth > Trees.MOST_DEPTH) {
            throw PathTerm.tooDeep();
        }
        PathTerm term;
        if (accept("!")) {
            term = PathTerm.of(Op.NOT, predicate(unary()));
        } else if (peek() == '+' || peek() == '-') {
            term = PathTerm.of(text.charAt(at++) == '+' ? Op.PLUS : Op.MINUS, unary());
        } else {
            term = accessors(primary());
        }
        depth--;
        return term;
    }

    private PathTerm accessors(PathTerm start) {
        PathTerm term = start;
        while (true) {
            if (accept(".")) {
                term = member(term);
            } else if (accept("[")) {
                term = accept("*") ? PathTerm.of(Op.ALL_ELEMENTS, term) : elements(term);
                expect("]");
            } else if (accept("?")) {
                openFilters++;
                term = PathTerm.of(Op.FILTER, term, predicate(parenthesized()));
                openFilters--;
            } else if (acceptWord("is")) {
                expectWord("unknown");
                term = PathTerm.of(Op.IS_UNKNOWN, predicate(term));
            } else {
                return term;
            }
        }
    }

    private PathTerm member(PathTerm input) {
        if (accept("*")) {
            return PathTerm.of(Op.ALL_MEMBERS, input);
        }
        boolean quoted = isQuote(peek());
        String name = quoted ? string() : take(NAME, "a key");
        if (!quoted && accept("(")) {
            Op method = METHODS.get(name);
            if (method == null) {
                throw expected("one of the methods " + String.join(", ", new TreeSet<>(METHODS.keySet())));
            }
            expect(")");
            return PathTerm.of(method, input);
        }
        PathTerm term = PathTerm.of(Op.MEMBER, input);
        term.key.set(name);
        return term;
    }

    private PathTerm elements(PathTerm input) {
        Matcher plain = PLAIN_INDEX.matcher(text).region(at, text.length());
        int index = plain.lookingAt() ? Integer.parseInt(plain.group(1)) : -1;
        List<PathTerm> operands = new ArrayList<>(List.of(input));
        openSubscripts++;
        do {
            PathTerm first = sum();
            operands.add(first);
            operands.add(acceptWord("to") ? sum() : first);
        } while (accept(","));
        openSubscripts--;
        return new PathTerm(Op.ELEMENTS, index, operands.toArray(new PathTerm[0]));
    }

    private PathTerm primary() {
        int next = peek();
        if (next == '(') {
            return parenthesized();
        }
        if (isQuote(next)) {
            return constant(new TreeBuilder().addText(string()));
        }
        if (accept("$")) {
            return lookingAt(NAME).isEmpty() ? PathTerm.of(Op.ROOT) : variable(take(NAME, "a name"));
        }
        if (openFilters > 0 && accept("@")) {
            return PathTerm.of(Op.CURRENT);
        }
        if (openSubscripts > 0 && acceptWord("last")) {
            return PathTerm.of(Op.LAST);
        }
        if (acceptWord("exists")) {
            return PathTerm.of(Op.EXISTS, parenthesized());
        }
        if (acceptWord("true") || acceptWord("false")) {
            return PathTerm.of(next == 't' ? Op.TRUE : Op.FALSE);
        }
        if (acceptWord("null") || acceptWord("Null")) {
            return constant(new TreeBuilder().add(Tag.NULL));
        }
        double number = Double.parseDouble(take(NUMBER, "$, a literal, @ in a filter, or last in an index"));
        if (Double.isInfinite(number)) {
            throw expected("a number within the range of Double");
        }
        return constant(new TreeBuilder().addDouble(number));
    }

    private PathTerm variable(String name) {
        if (!variables.contains(name)) {
            throw SqlState.UNDEFINED_OBJECT.error("The JSON path uses the variable " + Messages.name(name)
                    + ", which has no value. Give it one with PASSING value AS name."
                    + Messages.suggestion(name, variables));
        }
        return new PathTerm(Op.VARIABLE, variables.indexOf(name));
    }

    private PathTerm constant(TreeBuilder tree) {
        constants.add(tree.finish());
        return new PathTerm(Op.CONSTANT, constants.size() - 1);
    }

    private PathTerm parenthesized() {
        expect("(");
        PathTerm term = or();
        expect(")");
        return term;
    }

    private PathTerm predicate(PathTerm term) {
        if (!term.isPredicate()) {
            throw expected("a condition, such as @.flag == true, to end");
        }
        return term;
    }

    private String string() {
        int quote = peek();
        if (!isQuote(quote)) {
            throw expected("a string");
        }
        StringBuilder value = new StringBuilder();
        for (at++; at < text.length() && text.charAt(at) != quote; at++) {
            boolean escaped = text.charAt(at) == '\\' && at + 1 < text.length();
            if (escaped) {
                unescape(text.charAt(++at), value);
            } else {
                value.append(text.charAt(at));
            }
        }
        expect(Character.toString(quote));
        // Escapes can spell half a surrogate pair, which no key or text holds.
        if (!UTF_8.newEncoder().canEncode(value)) {
            throw expected("a string of whole characters to end");
        }
        return value.toString();
    }

    private void unescape(char letter, StringBuilder value) {
        int known = "bfnrt\"'/\\".indexOf(letter);
        if (known >= 0) {
            value.append("\b\f\n\r\t\"'/\\".charAt(known));
        } else if (letter == 'u'
                && at + 5 <= text.length()
                && text.substring(at + 1, at + 5).chars().allMatch(HexFormat::isHexDigit)) {
            value.append((char) HexFormat.fromHexDigits(text, at + 1, at + 5));
            at += 4;
        } else {
            // Left for a regular expression to read.
            value.append('\\').append(letter);
        }
    }

    private static boolean isQuote(int character) {
        return character == '"' || character == '\'';
    }

    private int peek() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at < text.length() ? text.charAt(at) : -1;
    }

    private String lookingAt(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        return matcher.lookingAt() ? matcher.group() : "";
    }

    private String take(Pattern pattern, String what) {
        String token = peek() < 0 ? "" : lookingAt(pattern);
        if (token.isEmpty()) {
            throw expected(what);
        }
        at += token.length();
        return token;
    }

    private boolean accept(String symbol) {
        boolean found = peek() >= 0 && text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private boolean acceptWord(String word) {
        return peek() >= 0 && lookingAt(NAME).equals(word) && accept(word);
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw expected(Messages.value(symbol));
        }
    }

    private void expectWord(String word) {
        if (!acceptWord(word)) {
            throw expected(word);
        }
    }

    private SheafException expected(String what) {
        return SqlState.INVALID_PARAMETER_VALUE.error("Cannot read the JSON path " + Messages.value(text)
                + ": expected " + what + " at offset " + at + ". A path looks like $.a.b[0].");
    }
}
