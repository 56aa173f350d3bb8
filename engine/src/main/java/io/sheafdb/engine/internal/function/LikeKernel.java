package io.sheafdb.engine.internal.function;

import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.Types;
import io.sheafdb.types.internal.vector.Vector;
import io.sheafdb.types.internal.vector.Views;

/** LIKE and ILIKE, over a text, a pattern and perhaps an escape character. */
final class LikeKernel implements Kernel {
    private static final int DEFAULT_ESCAPE = '\\';

    private final LikePattern pattern = new LikePattern();
    private final boolean ignoreCase;

    LikeKernel(boolean ignoreCase) {
        this.ignoreCase = ignoreCase;
    }

    static Expr bind(Invocation call, boolean ignoreCase) {
        Object escape = call.arguments().size() > 2 ? call.literal(2) : Character.toString(DEFAULT_ESCAPE);
        boolean valid = call.literal(1) instanceof String text
                && escape instanceof String escapeText
                && isValid(text, escapeText);
        return call.apply(Types.BOOLEAN, () -> new LikeKernel(ignoreCase), Invocation.neverFailsIf(valid));
    }

    private static boolean isValid(String pattern, String escape) {
        if (escape.isEmpty()) {
            return true;
        }
        int trailing = 0;
        while (pattern.startsWith(escape, pattern.length() - (trailing + 1) * escape.length())) {
            trailing++;
        }
        return escape.codePointCount(0, escape.length()) == 1 && trailing % 2 == 0;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        out.reset(Layout.LONG);
        out.bound(0, 1);
        Vector texts = arguments[0];
        if (!arguments[1].isConstant() || (arguments.length > 2 && !arguments[2].isConstant())) {
            matchEachPattern(arguments, rows, out);
            return;
        }
        long slot = arguments[1].slot(0);
        long scratch = out.arena().allocate(Characters.roomForCase(Views.length(slot)));
        pattern.compile(slot, escape(arguments, 0), ignoreCase, scratch);
        switch (ignoreCase ? LikePattern.Shape.GENERAL : pattern.shape()) {
            case PREFIX -> SearchKernels.prefix(texts, pattern.literal(), pattern.literalBytes(), rows, out);
            case SUFFIX -> SearchKernels.suffix(texts, pattern.literal(), pattern.literalBytes(), rows, out);
            case CONTAINS -> SearchKernels.infix(texts, pattern.literal(), pattern.literalBytes(), rows, out);
            case GENERAL -> matchOnePattern(texts, rows, out);
        }
    }

    private void matchOnePattern(Vector texts, int rows, Vector out) {
        for (int row = 0; row < rows; row++) {
            long slot = texts.slot(row);
            long scratch = ignoreCase ? out.arena().peek(Characters.roomForCase(Views.length(slot))) : 0;
            out.setLong(row, matches(slot, scratch) ? 1 : 0);
        }
    }

    private void matchEachPattern(Vector[] arguments, int rows, Vector out) {
        for (int row = 0; row < rows; row++) {
            long text = arguments[0].slot(row);
            long source = arguments[1].slot(row);
            long patternRoom = Characters.roomForCase(Views.length(source));
            long textRoom = ignoreCase ? Characters.roomForCase(Views.length(text)) : 0;
            long scratch = out.arena().peek(patternRoom + textRoom);
            pattern.compile(source, escape(arguments, row), ignoreCase, scratch);
            out.setLong(row, matches(text, scratch + patternRoom) ? 1 : 0);
        }
    }

    private boolean matches(long slot, long scratch) {
        long text = Views.address(slot);
        int length = Views.length(slot);
        if (ignoreCase) {
            length = Characters.changeCase(text, length, false, scratch);
            text = scratch;
        }
        return pattern.matches(text, length);
    }

    private static int escape(Vector[] arguments, int row) {
        if (arguments.length < 3) {
            return DEFAULT_ESCAPE;
        }
        long slot = arguments[2].slot(row);
        if (Views.length(slot) == 0) {
            return LikePattern.NO_ESCAPE;
        }
        if (Views.length(slot) != Characters.size(Views.address(slot))) {
            throw SqlState.INVALID_ESCAPE.error("The escape of LIKE is " + Messages.value(Views.getString(slot))
                    + ". Give one character, or '' for none.");
        }
        return Characters.decode(Views.address(slot));
    }
}
