package io.sheafdb.planner.internal.syntax;

/**
 * @param text as written, except that a string or quoted name has its quotes undone
 * @param key what the grammar matches: a word in upper case, or a symbol; empty for the other kinds
 */
record Token(Category category, String text, String key, int start, int end) {
    enum Category {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        PARAMETER,
        SYMBOL,
        /** A semicolon, or the end of the text. */
        END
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
