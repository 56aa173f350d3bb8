package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.expr.ScalarFunction;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** Applies each row's regular expression to its text. */
final class RegexKernel implements Kernel {
    enum Task {
        MATCHES(Types.BOOLEAN, 2),
        FULL_MATCH(Types.BOOLEAN, 2),
        COUNT(Types.INTEGER, 3),
        REPLACE(Types.VARCHAR, 3),
        EXTRACT(Types.VARCHAR, 3),
        SUBSTRING(Types.VARCHAR, 2),
        EXTRACT_ALL(Lists.TEXTS, 3),
        GROUPS(Lists.TEXTS, 2),
        SPLIT(Lists.TEXTS, 2);

        // SqlType is a record of immutable parts.
        @SuppressWarnings("ImmutableEnumChecker")
        private final SqlType result;

        private final int flagsAt;

        Task(SqlType result, int flagsAt) {
            this.result = result;
            this.flagsAt = flagsAt;
        }

        Expr bind(Invocation call) {
            boolean misses = this == SUBSTRING || this == GROUPS;
            return misses
                    ? call.apply(result, () -> new RegexKernel(this), ScalarFunction.Trait.MAKES_NULLS)
                    : call.apply(result, () -> new RegexKernel(this));
        }
    }

    private record Patterns(Regex.Flags flags, Compiled<Regex> compiled) {
        Patterns(Regex.Flags flags) {
            this(flags, new Compiled<>(pattern -> new Regex(pattern, flags)));
        }
    }

    private final Task task;
    private final Patterns plain = new Patterns(Regex.Flags.NONE);
    private final Compiled<Patterns> flagged = new Compiled<>(letters -> new Patterns(Regex.Flags.parse(letters)));
    private final TreeBuilder list = new TreeBuilder();

    private RegexKernel(Task task) {
        this.task = task;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        try {
            applyToRows(arguments, rows, out);
        } catch (StackOverflowError e) {
            // The library follows a chain of optional parts by recursion.
            throw RegexLimits.tooComplex();
        }
    }

    private void applyToRows(Vector[] arguments, int rows, Vector out) {
        TextBuilder text = new TextBuilder(out);
        out.reset(task.result.layout());
        for (int row = 0; row < rows; row++) {
            Patterns patterns = arguments.length > task.flagsAt ? flagged.at(arguments[task.flagsAt], row) : plain;
            Regex regex = patterns.compiled().at(arguments[1], row).on(arguments[0].slot(row));
            switch (task) {
                case MATCHES -> out.setLong(row, regex.find() ? 1 : 0);
                case FULL_MATCH -> out.setLong(row, regex.matchesWhole() ? 1 : 0);
                case COUNT -> out.setLong(row, count(regex, number(arguments, row, 1)));
                case REPLACE ->
                    replace(regex, arguments[2].slot(row), patterns.flags().global(), text)
                            .finish(row);
                case EXTRACT -> {
                    long group = number(arguments, row, 0);
                    if (regex.find()) {
                        addGroup(regex, group, text);
                    }
                    text.finish(row);
                }
                case SUBSTRING -> {
                    int group = Math.min(1, regex.groups());
                    if (regex.find() && regex.start(group) >= 0) {
                        addGroup(regex, group, text);
                        text.finish(row);
                    } else {
                        out.setNull(row);
                    }
                }
                case EXTRACT_ALL -> extractAll(regex, number(arguments, row, 0)).finish(out, row);
                case GROUPS -> {
                    if (regex.find()) {
                        groups(regex).finish(out, row);
                    } else {
                        out.setNull(row);
                    }
                }
                case SPLIT -> split(regex).finish(out, row);
            }
        }
    }

    /** The group or the start, whose default is also its least value. */
    private static long number(Vector[] arguments, int row, int least) {
        long number = arguments.length > 2 ? arguments[2].getLong(row) : least;
        if (number < least) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("A regular expression has no "
                    + (least == 0 ? "group " : "start ") + number + ". Give a number from " + least + " up.");
        }
        return number;
    }

    private static int count(Regex regex, long start) {
        regex.skip(start - 1);
        int count = 0;
        while (regex.find()) {
            count++;
        }
        return count;
    }

    private static TextBuilder replace(Regex regex, long replacement, boolean global, TextBuilder out) {
        int done = 0;
        boolean any = false;
        while ((global || !any) && regex.find()) {
            // An empty match that touches the one before it is not replaced.
            if (!any || regex.end(0) > done) {
                out.add(regex.text(), done, regex.start(0));
                expand(regex, replacement, out);
                done = regex.end(0);
            }
            any = true;
        }
        return out.add(regex.text(), done, regex.text().length);
    }

    private static void expand(Regex regex, long replacement, TextBuilder out) {
        long at = Views.address(replacement);
        long end = at + Views.length(replacement);
        while (at < end) {
            byte next = Memory.getByte(at++);
            int escaped = next == '\\' && at < end ? Memory.getByte(at) : 0;
            if (escaped == '&' || (escaped >= '0' && escaped <= '9')) {
                int group = escaped == '&' ? 0 : escaped - '0';
                if (group > regex.groups()) {
                    throw SqlState.INVALID_REGULAR_EXPRESSION.error(
                            "The replacement " + Messages.value(Views.getString(replacement)) + " names group " + group
                                    + ", which the pattern lacks. Put that part of it in parentheses.");
                }
                addGroup(regex, group, out);
                at++;
            } else {
                out.add(next);
                at += escaped == '\\' ? 1 : 0;
            }
        }
    }

    private static void addGroup(Regex regex, long group, TextBuilder out) {
        if (regex.start(group) >= 0) {
            out.add(regex.text(), regex.start(group), regex.end(group));
        }
    }

    private TreeBuilder extractAll(Regex regex, long group) {
        if (group > regex.groups()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "The pattern has no group " + group + ". Give a number from 0 to " + regex.groups() + ".");
        }
        list.clear().open(Tag.ARRAY);
        while (regex.find()) {
            addElement(regex, group);
        }
        return list.close();
    }

    private TreeBuilder groups(Regex regex) {
        list.clear().open(Tag.ARRAY);
        for (int group = Math.min(1, regex.groups()); group <= regex.groups(); group++) {
            addElement(regex, group);
        }
        return list.close();
    }

    private void addElement(Regex regex, long group) {
        int start = regex.start(group);
        if (start < 0) {
            list.add(Tag.ABSENT);
        } else {
            list.addBytes(Tag.TEXT, regex.text(), start, regex.end(group) - start);
        }
    }

    private TreeBuilder split(Regex regex) {
        byte[] text = regex.text();
        list.clear().open(Tag.ARRAY);
        int done = 0;
        while (regex.find()) {
            if (regex.end(0) > done && regex.start(0) < text.length) {
                list.addBytes(Tag.TEXT, text, done, regex.start(0) - done);
                done = regex.end(0);
            }
        }
        return list.addBytes(Tag.TEXT, text, done, text.length - done).close();
    }

    static void escape(Vector[] arguments, int row, TextBuilder out) {
        long slot = arguments[0].slot(row);
        for (int i = 0; i < Views.length(slot); i++) {
            byte next = Memory.getByte(Views.address(slot) + i);
            if (next > 0 && next != '_' && !Character.isLetterOrDigit(next)) {
                out.add('\\');
            }
            out.add(next);
        }
    }
}
