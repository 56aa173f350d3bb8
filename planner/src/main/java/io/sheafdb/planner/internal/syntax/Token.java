package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.internal.expr.Expr;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * @param text as written, except that a string or quoted name has its quotes undone
 * @param key what the grammar matches: a word in upper case, or a symbol; empty for the other kinds
 * @param value of a literal that the dialect read itself
 */
record Token(
        Category category,
        String text,
        String key,
        int start,
        int end,
        @Nullable Supplier<Expr> value) {
    enum Category {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        /** A value in a spelling of the dialect's own, other than a string or number. */
        LITERAL,
        PARAMETER,
        SYMBOL,
        /** A semicolon, or the end of the text. */
        END
    }

    Token(Category category, String text, String key, int start, int end) {
        this(category, text, key, start, end, null);
    }

    boolean is(String wordOrSymbol) {
        return key.equals(wordOrSymbol);
    }

    boolean is(Category wanted) {
        return category == wanted;
    }

    boolean isName() {
        return category == Category.QUOTED_NAME || (category == Category.WORD && !Keywords.RESERVED.contains(key));
    }
}
